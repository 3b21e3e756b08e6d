using Dineof.Common;
using Dineof.Eofs;
using Dineof.Workflows;

namespace Dineof.Cli.Eof;

/// <summary>What an analysis or a projection prints about how it went.</summary>
internal static class EofWords
{
    private const int MostLines = 10;

    public static IEnumerable<string> Of(EofSummary summary, bool isRotated)
    {
        var modes = Words.Count(summary.Modes, "mode");
        var time = Words.Duration(summary.Elapsed);
        var scenes = summary.Stations is { } stations
            ? $"{Words.Count(summary.Scenes, "time step")} at {Words.Count(stations, "station")}"
            : Words.Count(summary.Scenes, "scene");
        if (summary.Result is not { } result)
        {
            return [$"Projected {scenes} on {modes} in {time}."];
        }

        var lines = result.Modes.Take(MostLines).Select((mode, index) => Line(index + 1, mode, isRotated ? null : result.Spectrum[index]));
        return [$"Found {modes} of {scenes} in {time}.", .. lines, .. summary.Notes];
    }

    /// <summary>A rotated mode has no line in the spectrum.</summary>
    private static string Line(int number, EofMode mode, SpectrumLine? line)
    {
        string?[] parts =
        [
            $"  mode {number,2}: {100 * mode.VarianceFraction,4:0.0}% of the variance",
            line is null ? "rotated" : line.IsDegenerate ? "may mix with a neighbour" : null,
            line?.IsSignificant switch { true => "above noise", false => "not above noise", null => null },
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
