using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>The satellite and the methods against measurements. Values and scores are in the transform's units.</summary>
/// <param name="MatchUps">The match-ups, in the order of the arrays.</param>
/// <param name="Measured">Their measurements.</param>
/// <param name="Satellite">What the satellite saw at each; not finite under cloud.</param>
/// <param name="ClearBefore">The satellite's own scores.</param>
/// <param name="Methods">Those of the methods.</param>
internal sealed record MatchUpResult(
    IReadOnlyList<MatchUp> MatchUps, float[] Measured, float[] Satellite, Scores ClearBefore, IReadOnlyList<MatchUpScores> Methods)
{
    /// <summary>Null unless the multiscale method took part.</summary>
    public AnalysisScores? Analysis { get; init; }

    /// <param name="matchUps">The match-ups.</param>
    /// <param name="observed">The observations, in the transform's units.</param>
    /// <param name="transform">Gives those units.</param>
    /// <param name="runs">Each method's estimates.</param>
    /// <param name="rebuilt">For the methods that keep the observations, the runs that reconstruct them.</param>
    public static MatchUpResult Of(
        IReadOnlyList<MatchUp> matchUps, SceneSeries observed, Transform transform, List<MethodRun> runs, List<MethodRun> rebuilt)
    {
        var measured = Observations.InUnitsOf([.. matchUps.Select(matchUp => (float)matchUp.Value)], transform);
        float[] satellite = [.. matchUps.Select(matchUp => observed.Scenes[matchUp.Scene][matchUp.Pixel])];
        Scores Score(bool clear, float[] values, float[]? errors)
        {
            var scores = new Scores();
            foreach (var index in Enumerable.Range(0, measured.Length).Where(index => float.IsFinite(satellite[index]) == clear))
            {
                scores.Add(measured[index], values[index], errors?[index] ?? double.NaN);
            }

            return scores;
        }

        MatchUpScores OfMethod(MethodRun run)
        {
            var fill = Joined(run.Scenes);
            var clear = Joined((rebuilt.Find(other => other.Method == run.Method) ?? run).Scenes);
            float[] values = [.. satellite.Select((seen, index) => (float.IsFinite(seen) ? clear : fill).Values[index])];
            return new(run.Method, values, Score(true, clear.Values, clear.Errors), Score(false, fill.Values, fill.Errors));
        }

        var analysis = Joined([.. runs.SelectMany(run => run.Scenes).Select(scene => scene.Analysis).OfType<Estimates>()]);
        return new(matchUps, measured, satellite, Score(true, satellite, null), runs.ConvertAll(OfMethod))
        {
            Analysis = analysis.Values.Length == 0
                ? null
                : new(analysis.Values, Score(true, analysis.Values, analysis.Errors), Score(false, analysis.Values, analysis.Errors)),
        };
    }

    private static Estimates Joined(Estimates[] scenes) =>
        new([.. scenes.SelectMany(scene => scene.Values)], [.. scenes.SelectMany(scene => scene.Errors)]);
}
