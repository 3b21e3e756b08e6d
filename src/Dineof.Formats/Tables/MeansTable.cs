using Dineof.Ensembles;
using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Tables;

/// <summary>Writes area means as CSV, with a row for each scene and region.</summary>
internal static class MeansTable
{
    public const string Name = "means", FileName = Name + ".csv";

    /// <param name="path">The new file.</param>
    /// <param name="series">The variable.</param>
    /// <param name="transform">What was fitted. Logarithms get a geometric mean, and an arithmetic one.</param>
    /// <param name="regions">The means.</param>
    /// <param name="scenes">The scenes to write.</param>
    public static void Write(
        string path, SeriesDescription series, Transform transform, IReadOnlyList<RegionMeans> regions, IEnumerable<int> scenes)
    {
        // An undated scene goes by its number, from 1.
        object[] times = series.Scenes[0].Time is null
            ? [.. series.Scenes.Select((_, scene) => (object)(scene + 1))]
            : StationTable.TimeCells([.. series.Scenes.Select(scene => scene.Time.GetValueOrDefault())]);
        var isLog = transform == Transform.Log;
        var errorUnits = isLog ? "log10" : series.Units;
        CsvOutput.Write(
            path,
            ["time", "region", "mean", "error", "observed", "units", "error_units", .. isLog ? ["arithmetic_mean"] : Array.Empty<string>()],
            from scene in scenes
            from region in regions
            let mean = region.Scenes[scene]
            select (object?[])
            [
                times[scene], region.Name, (float)transform.Inverse(mean.Mean), (float)mean.Error, Math.Round(mean.Observed, 4),
                series.Units, errorUnits, .. isLog ? [(float)mean.Arithmetic] : Array.Empty<object>(),
            ]);
    }
}
