using Dineof.Common;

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
        var distance = EditDistance(typed, name);
        return typed.Length >= 3 && name.Contains(typed, StringComparison.Ordinal) ? distance / (distance + 1.0) : distance;
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours each count one.</summary>
    private static int EditDistance(string a, string b)
    {
        var costs = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                costs[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(costs[i - 1, j], costs[i, j - 1]) + 1, costs[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    costs[i, j] = Math.Min(costs[i, j], costs[i - 2, j - 2] + 1);
                }
            }
        }

        return costs[a.Length, b.Length];
    }
}
