using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Tables;

/// <summary>What in a station table only the user can settle. Each doubt is the cause for a refusal.</summary>
internal static partial class StationDoubts
{
    /// <summary>A fit keeps seven digits, so a smaller range than this share of the values has only some tens of steps.</summary>
    private const double LeastRange = 1e-5;

    public static IEnumerable<Remark> Of(StationTable table)
    {
        // Two that have values at one time are two, however alike their names.
        var groups = table.Stations.Index().GroupBy(station => Loosely(station.Item)).Where(alike => alike.Count() > 1);
        foreach (var alike in groups.Where(alike => table.Values.All(row => alike.Count(one => double.IsFinite(row[one.Index])) < 2)))
        {
            yield return $"{string.Join(" and ", alike.Select(station => CsvCell.Show(station.Item)))} may be one station. "
                + $"If so, spell it one way, and if not, give {OptionNames.AsDeclared}.";
        }

        foreach (var (_, name) in table.Stations.Index().Where(station => LosesDigits(table, station.Index)))
        {
            yield return $"station {CsvCell.Show(name)} varies only past its fifth digit, and a fit keeps seven. "
                + $"Subtract a reference value first, or give {OptionNames.AsDeclared}.";
        }
    }

    private static bool LosesDigits(StationTable table, int station)
    {
        var values = table.Values.Select(row => row[station]).Where(double.IsFinite).ToList();
        return values.Max() - values.Min() is > 0 and var range && range < LeastRange * values.Max(Math.Abs);
    }

    /// <summary>A name without its case, its letters' width, the way its accents are stored, and punctuation outside numbers.</summary>
    private static string Loosely(string name)
    {
        var narrow = string.Concat(name.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter));
        return Accented().Replace(Punctuation().Replace(narrow, ""), "?").ToUpperInvariant();
    }

    [GeneratedRegex(@"[A-Za-z]\p{M}+|[\u00C0-\u024F]")]
    private static partial Regex Accented();

    [GeneratedRegex(@"(?<![0-9])[\s\p{P}]|[\s\p{P}](?![0-9])")]
    private static partial Regex Punctuation();
}
