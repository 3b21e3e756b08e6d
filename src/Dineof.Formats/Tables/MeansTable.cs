using Dineof.Ensembles;
using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Tables;

/// <summary>Writes area means as CSV, with a row for each scene, level and region.</summary>
internal static class MeansTable
{
    public const string Name = "means", FileName = Name + ".csv";

    /// <param name="path">The new file.</param>
    /// <param name="levels">Each level's means, and what was fitted. Logarithms get a geometric mean, and an arithmetic one.</param>
    /// <param name="scenes">The scenes to write.</param>
    public static void Write(
        string path, IReadOnlyList<(SeriesDescription Series, Transform Transform, IReadOnlyList<RegionMeans> Regions)> levels,
        IEnumerable<int> scenes)
    {
        // An undated scene goes by its number, from 1.
        var series = levels[0].Series;
        object[] times = series.Scenes[0].Time is null
            ? [.. series.Scenes.Select((_, scene) => (object)(scene + 1))]
            : StationTable.TimeCells([.. series.Scenes.Select(scene => scene.Time.GetValueOrDefault())]);
        List<Row> rows =
            [.. levels.SelectMany(level => level.Regions, (level, region) => new Row(level.Series.Level, level.Transform, region))];
        List<(string Heading, Func<Row, int, object?> Cell)> columns =
        [
            ("time", (_, scene) => times[scene]),
            ("region", (row, _) => row.Region.Name),
            ("mean", (row, scene) => (float)row.Transform.Inverse(row.Region.Scenes[scene].Mean)),
            ("error", (row, scene) => (float)row.Region.Scenes[scene].Error),
            ("observed", (row, scene) => Math.Round(row.Region.Scenes[scene].Observed, 4)),
            ("units", (_, _) => series.Units),
            ("error_units", (row, _) => row.Transform == Transform.Log ? "log10" : series.Units),
        ];
        if (series.Levels is { } axis)
        {
            columns.Insert(1, ("level", (row, _) => (float)axis.Values[row.Level]));
        }

        if (levels.Any(level => level.Transform == Transform.Log))
        {
            columns.Add(("arithmetic_mean", (row, scene) =>
                (float)(row.Transform == Transform.Log ? row.Region.Scenes[scene].Arithmetic : row.Region.Scenes[scene].Mean)));
        }

        if (rows is [{ Region.Analysed: not null }, ..])
        {
            columns.Add(("analysis_mean", (row, scene) => (float)row.Transform.Inverse(row.Region.Analysed![scene].Mean)));
            columns.Add(("analysis_error", (row, scene) => (float)row.Region.Analysed![scene].Error));
        }

        CsvOutput.Write(
            path,
            [.. columns.Select(column => column.Heading)],
            from scene in scenes from row in rows select columns.Select(column => column.Cell(row, scene)));
    }

    private sealed record Row(int Level, Transform Transform, RegionMeans Region);
}
