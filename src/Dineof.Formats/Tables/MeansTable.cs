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
        List<(string Heading, Func<RegionMeans, int, object?> Cell)> columns =
        [
            ("time", (_, scene) => times[scene]),
            ("region", (region, _) => region.Name),
            ("mean", (region, scene) => (float)transform.Inverse(region.Scenes[scene].Mean)),
            ("error", (region, scene) => (float)region.Scenes[scene].Error),
            ("observed", (region, scene) => Math.Round(region.Scenes[scene].Observed, 4)),
            ("units", (_, _) => series.Units),
            ("error_units", (_, _) => isLog ? "log10" : series.Units),
        ];
        if (isLog)
        {
            columns.Add(("arithmetic_mean", (region, scene) => (float)region.Scenes[scene].Arithmetic));
        }

        if (regions is [{ Analysed: not null }, ..])
        {
            columns.Add(("analysis_mean", (region, scene) => (float)transform.Inverse(region.Analysed![scene].Mean)));
            columns.Add(("analysis_error", (region, scene) => (float)region.Analysed![scene].Error));
        }

        CsvOutput.Write(
            path,
            [.. columns.Select(column => column.Heading)],
            from scene in scenes from region in regions select columns.Select(column => column.Cell(region, scene)));
    }
}
