using System.Globalization;
using Dineof.Filling.Context;
using Dineof.Filling.Fitting;

namespace Dineof.Filling;

/// <summary>What a user should know about a finished fit, in plain words.</summary>
internal static class FillWarnings
{
    /// <summary>An error under this share of the one before is still falling. A judgement.</summary>
    private const double StillFalling = 0.99;

    private static readonly Nouns OfGrids = new("scenes", "clear", "sea pixel", "seen in no scene");
    private static readonly Nouns OfStations = new("time steps", "complete", "station", "observed at no time step");

    public static IEnumerable<string> Of(FillContext context, SearchOutcome search, Assessment assessment, int repeatedScenes)
    {
        var options = context.Options;
        var modes = assessment.Modes.Count;
        if (search.Curve.Count > 0 && options.Modes > modes)
        {
            yield return $"{options.Modes} modes were asked for, but the series supports only {modes}.";
        }

        if (options.Modes is null && modes == options.MaxModes
            && search.Curve is [.., var before, var last] && last.Rms < StillFalling * before.Rms)
        {
            yield return $"The error was still falling at the limit of {modes} modes. A higher limit may lower it.";
        }

        if (repeatedScenes > 0)
        {
            yield return $"{repeatedScenes} of {context.Field.Count} scenes only repeat the one before, as from a stalled feed: "
                + "their values are kept, and steer no fill.";
        }

        foreach (var (index, part) in context.Field.Parts.Index())
        {
            var of = context.Field.Parts.Count == 1 ? "" : $" of {part.Variable.Name}";
            var nouns = part.Variable.IsGridded ? OfGrids : OfStations;
            var scenes = context.UnconstrainedScenes(index).Count();
            if (scenes > 0)
            {
                var state = options.MinClearFraction > 0
                    ? string.Create(CultureInfo.InvariantCulture, $"empty or under {options.MinClearFraction * 100:0.##}% {nouns.Clear}")
                    : "empty";
                var verb = scenes == 1 ? "is" : "are";
                yield return $"{scenes} of {context.Field.Count} {nouns.Scenes}{of} {verb} {state}: filled, and flagged as unconstrained.";
            }

            var timesSeen = new ArraySegment<float>(assessment.Residuals.PixelCounts, part.Start, part.Count);
            string Subject(int count) => count == 1 ? $"1 {nouns.Pixel}{of} is" : $"{count} {nouns.Pixel}s{of} are";
            var unseen = timesSeen.Count(times => times == 0);
            if (unseen > 0 && !context.IsShort)
            {
                yield return $"{Subject(unseen)} {nouns.Unseen} of the fit: filled, and flagged as unconstrained.";
            }

            var rare = timesSeen.Count(times => times > 0 && times < context.FewestSeen);
            if (rare > 0)
            {
                yield return $"{Subject(rare)} seen only once or twice: filled, and flagged as unconstrained.";
            }
        }
    }

    private sealed record Nouns(string Scenes, string Clear, string Pixel, string Unseen);
}
