using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Values;

/// <summary>Corrects a series' description by what its sample shows.</summary>
internal static class SampleFindings
{
    /// <summary>Enough to tell how the values are distributed.</summary>
    private const int ValuesKept = 4096;

    /// <summary>The description of each level. They keep one unit: that of the first level that shows anything.</summary>
    public static SeriesDescription[] Correct(SeriesDescription series, UsualValues[] levels, ReadOptions options)
    {
        var own = Array.ConvertAll(levels, usual => Correct(series, usual, options));
        var first = Array.Find(own, level => level.SampleValues.Count > 0) ?? own[0];
        var warnings = LikeRemarks.OnceForAllLevels(own.SelectMany(level => level.Warnings).Except(series.Warnings));
        var shared = first with { Warnings = [.. series.Warnings, .. warnings] };
        return [.. own.Select((level, index) => (levels.Length > 1 ? shared : first).AtLevelOf(level with { Level = index }))];
    }

    private static SeriesDescription Correct(SeriesDescription series, UsualValues usual, ReadOptions options)
    {
        List<Remark> warnings = [.. series.Warnings];
        foreach (var range in usual.StaleRanges)
        {
            warnings.Add(
                $"The valid range, {range.Lowest:G6} to {range.Highest:G6}, would take ordinary values, so it dates from before a "
                + $"conversion and is not applied. {OptionNames.AsDeclared} applies it.");
        }

        var stride = 1 + (usual.Sample.Length / ValuesKept);
        return series with
        {
            Attributes = series.Attributes.With("units", TrueUnits(series, usual.Range, options, warnings)),
            SampleValues = [.. Enumerable.Range(0, usual.Sample.Length / stride).Select(index => usual.Sample[index * stride])],
            Warnings = warnings,
        };
    }

    /// <summary>Null where the stated ones stand. Files are known that say Celsius and hold kelvin, and the reverse.</summary>
    private static string? TrueUnits(SeriesDescription series, ValueRange range, ReadOptions options, List<Remark> warnings)
    {
        var isOfTheSurface = Measurand.Of(series).Quantity is Quantity.WaterTemperature or Quantity.LandTemperature;
        var found = TemperatureScales.BySize(range.Mean);
        if (range.Count == 0 || TemperatureScales.Parse(series.Units) is not { } stated || stated.Allows(range.Mean))
        {
            return null;
        }

        if (found is null && (isOfTheSurface || Math.Abs(range.Mean) > 1000))
        {
            Remark cause = $"its values are about {range.Mean:G5}, which is no temperature in {series.Units}. Give it its scale_factor "
                + $"and add_offset, or fill the numbers as they are with {OptionNames.AsDeclared}.";
            options.Doubt(Refusal.Of(series.Scenes[0].Path, cause), warnings);
        }

        // Anomalies in kelvin are small numbers too.
        var units = found == TemperatureScale.Kelvin ? "kelvin" : found is not null && isOfTheSurface && range.Mean > 5 ? "degree_C" : null;
        if (units is not null)
        {
            warnings.Add(
                $"Values of about {range.Mean:G4} are in {units}, and not in {series.Units} as the files say. The outputs say {units}; "
                + $"{OptionNames.AsDeclared} keeps the files' word.");
        }

        return units;
    }
}
