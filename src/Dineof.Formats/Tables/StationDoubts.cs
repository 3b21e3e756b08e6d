using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Tables;

/// <summary>What in a station table is probably a mistake, but could be meant.</summary>
internal static partial class StationDoubts
{
    private static readonly double[] UsualCodes = [-99999, -9999, -999.9, -999, -99.99, -99.9, -99, 999, 999.9, 9999, 99999];

    public static IEnumerable<Remark> Of(StationTable table)
    {
        foreach (var alike in table.Stations.GroupBy(Loosely).Where(names => names.Count() > 1))
        {
            yield return $"{string.Join(" and ", alike.Select(CsvCell.Show))} were read as different stations. If they are one, "
                + "spell it one way.";
        }

        var present = table.Values.SelectMany(row => row).Where(double.IsFinite);
        foreach (var code in UsualCodes.Intersect([present.Min(), present.Max()]))
        {
            yield return $"The value {code} looks like a code for a gap, but was read as data. "
                + $"If it is one, give {OptionNames.MissingValues} {code}.";
        }

        foreach (var (_, name) in table.Stations.Index().Where(station => LosesDigits(table, station.Index)).Take(1))
        {
            yield return $"Station {CsvCell.Show(name)} varies only past its fourth digit, and seven are kept. "
                + "Subtract a reference value first.";
        }

        if (table.Stations.Count > 2 && present.LongCount() < 1.5 * table.Times.Count)
        {
            yield return "The stations seldom share a time, so they say little about one another. Average them to common times.";
        }
    }

    private static bool LosesDigits(StationTable table, int station)
    {
        var values = table.Values.Select(row => row[station]).Where(double.IsFinite).ToList();
        return values.Max() - values.Min() is > 0 and var range && range < 1e-4 * values.Max(Math.Abs);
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
