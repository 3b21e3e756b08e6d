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
    public static MatchUpResult Of(IReadOnlyList<MatchUp> matchUps, SceneSeries observed, Transform transform, IEnumerable<MethodRun> runs)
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

        var methods = runs.Select(run =>
        {
            float[] values = [.. run.Scenes.SelectMany(scene => scene.Values)];
            float[] errors = [.. run.Scenes.SelectMany(scene => scene.Errors)];
            return new MatchUpScores(run.Method, values, Score(true, values, errors), Score(false, values, errors));
        });
        return new(matchUps, measured, satellite, Score(true, satellite, null), [.. methods]);
    }
}
