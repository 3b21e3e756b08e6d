using Dineof.Cli.Terminal;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Cli.Inspect;

/// <summary>The findings for people.</summary>
internal static class FindingsText
{
    public static string Build(Findings findings)
    {
        var series = findings.Series;
        var grid = series.Grid;
        (string Label, IEnumerable<string> Lines)[] rows =
        [
            ("Input", [$"{Words.Count(findings.Files, $"{findings.Format} file")}"]),
            ("Variable", [series.Units is null ? series.Variable : $"{series.Variable}, in {series.Units}"]),
            ("Scenes", [Scenes(series.Scenes)]),
            ("Grid", [$"{Words.Count(grid.Rows, "row")} by {Words.Count(grid.Columns, "column")}", .. Extent(grid)]),
            ("Values", findings.Census is { Observed: > 0 } counted ? [Values(counted)] : []),
            ("Cloud", findings.Census is { SeaPixels: > 0 } census ? [Cloud(census)] : []),
            ("Memory", [$"about {Words.Bytes(findings.FillBytes)} for a fill, of {Words.Bytes(findings.AvailableMemory)} available"]),
            ("Decoding", series.Decoding),
            ("Warnings", findings.Warnings),
        ];
        return string.Join('\n', rows.SelectMany(row => row.Lines.Select((line, i) => $"{(i == 0 ? row.Label : ""),-10}{line}")));
    }

    private static string Scenes(IReadOnlyList<SceneInfo> scenes)
    {
        static string When(DateTime time) => time.TimeOfDay == TimeSpan.Zero ? $"{time:yyyy-MM-dd}" : $"{time:yyyy-MM-dd HH:mm} UTC";

        var steps = scenes.Zip(scenes.Skip(1), (earlier, later) => later.Day - earlier.Day).Order().ToList();
        return (scenes[0].Time, scenes[^1].Time) switch
        {
            ({ } only, _) when steps.Count == 0 => $"1, on {When(only)}",
            ({ } first, { } last) =>
                $"{scenes.Count:N0}, from {When(first)} to {When(last)}; "
                + $"usual step {Step(steps[(steps.Count - 1) / 2])}, longest {Step(steps[^1])}",
            _ => $"{scenes.Count:N0}, undated",
        };
    }

    private static string Step(double days) =>
        days < 0.95 ? Words.Duration(TimeSpan.FromDays(days)) : $"{days:0.#} {(Math.Round(days, 1) == 1 ? "day" : "days")}";

    private static IEnumerable<string> Extent(Grid grid) =>
        new[] { grid.Y, grid.X }.Where(axis => axis.Values is not null).Select(axis => $"{axis.Name} {GridMatch.Span(axis)}")
            .Concat(
                grid is { Latitudes: { } latitudes, Longitudes: { } longitudes }
                    ? [$"two-dimensional {latitudes.Name} and {longitudes.Name}"]
                    : []);

    private static string Values(SeriesCensus census) =>
        $"{census.Observed:N0} observed, from {census.Minimum:G6} to {census.Maximum:G6}, mean {census.Mean:G6}";

    private static string Cloud(SeriesCensus census) =>
        $"{census.CloudCover * 100:0.#}% of {Words.Count(census.SeaPixels, "sea pixel")}; "
        + $"{Words.Count(census.Usable.Count(count => count == 0), "empty scene")}";
}
