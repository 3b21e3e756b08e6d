using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>Tells which instrument a file is from.</summary>
internal static class Instruments
{
    /// <summary>Such as <c>MODIS on Aqua</c>; null where the file does not say.</summary>
    public static string? Of(Attributes globals)
    {
        string?[] parts = [globals.Text("instrument") ?? globals.Text("sensor"), globals.Text("platform") ?? globals.Text("platform_ID")];
        return string.Join(" on ", parts.Where(part => !string.IsNullOrWhiteSpace(part))) is { Length: > 0 } name ? name : null;
    }

    /// <summary>A warning if any day has files of several instruments.</summary>
    public static IEnumerable<Remark> WarnIfMixed(IEnumerable<(DateTime? Time, string? Instrument)> files)
    {
        var mixed = files.Where(file => file is { Time: not null, Instrument: not null })
            .GroupBy(file => file.Time.GetValueOrDefault().Date, file => file.Instrument ?? "")
            .Select(day => (Day: day.Key, Names: day.DistinctBy(VariableNames.Key).Order(StringComparer.Ordinal).ToList()))
            .Where(day => day.Names.Count > 1).OrderBy(day => day.Day).ToList();
        if (mixed.Count > 0)
        {
            var more = mixed.Count > 1 ? $", as on {mixed.Count - 1} more of the days" : "";
            yield return Remark.Of(
                $"The files of {mixed[^1].Day:yyyy-MM-dd} come from different instruments ({Refusal.List(mixed[^1].Names)}){more}. "
                + $"They are taken as one, with no calibration. Give each but one as a {OptionNames.Sensors}.");
        }
    }
}
