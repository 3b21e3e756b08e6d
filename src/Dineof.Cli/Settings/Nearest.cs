using Dineof.Common;
using Fastenshtein;

namespace Dineof.Cli.Settings;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Nearest
{
    private const int LongestCompared = 64;

    public static string To(string typed, IEnumerable<string> names)
    {
        var folded = ValueParsers.Fold(typed);
        folded = folded[..Math.Min(folded.Length, LongestCompared)];
        return names.OrderBy(name => Cost(folded, ValueParsers.Fold(name))).First();
    }

    /// <summary>A shortened name is a likelier slip than its many missing letters suggest.</summary>
    private static double Cost(string typed, string name)
    {
        var distance = Levenshtein.Distance(typed, name);
        return typed.Length >= 3 && name.Contains(typed, StringComparison.Ordinal) ? distance / (distance + 1.0) : distance;
    }
}
