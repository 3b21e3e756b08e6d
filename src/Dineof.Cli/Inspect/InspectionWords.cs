using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Inspect;

/// <summary>An inspection for people.</summary>
internal static class InspectionWords
{
    public static string Of(Inspection found, long availableMemory)
    {
        (string Label, IEnumerable<string> Lines)[] rows =
        [
            ("Input", [Words.Count(found.Files, $"{found.Format} file")]),
            ("Variable", [found.Units is null ? found.Variable : $"{found.Variable}, in {found.Units}"]),
            ("Scenes", [Scenes(found)]),
            ("Grid", Grid(found)),
            ("Levels", found.Levels is { } levels ? [Levels(levels)] : []),
            ("Values", found.Values is { Observed: > 0 } counted ? [Values(counted)] : []),
            ("Cloud", found.Values is { SeaPixels: > 0 } atSea ? [Cloud(atSea)] : []),
            ("Memory", [$"about {Words.Bytes(found.FillBytes)} for a fill, of {Words.Bytes(availableMemory)} available"]),
            ("Decoding", found.Decoding),
            ("Warnings", found.Warnings),
        ];
        return string.Join('\n', rows.SelectMany(row => row.Lines.Select((line, i) => $"{(i == 0 ? row.Label : ""),-10}{line}")));
    }

    private static string Scenes(Inspection found) => found switch
    {
        { Times: [{ } only] } => $"1, on {When(only)}",
        { Times: [{ } first, .., { } last], UsualStep: { } usual, LongestStep: { } longest } =>
            $"{found.Times.Count:N0}, from {When(first)} to {When(last)}; usual step {Step(usual)}, longest {Step(longest)}",
        _ => $"{found.Times.Count:N0}, undated",
    };

    private static string When(DateTime time) => time.TimeOfDay == TimeSpan.Zero ? $"{time:yyyy-MM-dd}" : $"{time:yyyy-MM-dd HH:mm} UTC";

    private static string Step(double days) =>
        days < 0.95 ? Words.Duration(TimeSpan.FromDays(days)) : $"{days:0.#} {(Math.Round(days, 1) == 1 ? "day" : "days")}";

    private static IEnumerable<string> Grid(Inspection found)
    {
        yield return $"{Words.Count(found.Y.Length, "row")} by {Words.Count(found.X.Length, "column")}";
        foreach (var axis in new[] { found.Y, found.X }.Where(axis => axis.First is not null))
        {
            yield return $"{axis.Name} {axis.First:G7} to {axis.Last:G7}";
        }

        if (found.CoordinateMaps.Count > 0)
        {
            yield return $"two-dimensional {string.Join(" and ", found.CoordinateMaps)}";
        }
    }

    private static string Levels(InspectedAxis axis) =>
        $"{axis.Length:N0} along {axis.Name}" + (axis.First is null ? "" : $", {axis.First:G7} to {axis.Last:G7}");

    private static string Values(InspectedValues values) =>
        $"{values.Observed:N0} observed, from {values.Minimum:G6} to {values.Maximum:G6}, mean {values.Mean:G6}";

    private static string Cloud(InspectedValues values) =>
        $"{values.CloudCover * 100:0.#}% of {Words.Count(values.SeaPixels, "sea pixel")}; "
        + Words.Count(values.ClearPixels.Count(clear => clear == 0), "empty scene");
}
