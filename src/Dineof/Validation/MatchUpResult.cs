using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>A measurement at a sea pixel of a scene.</summary>
/// <param name="Scene">The scene.</param>
/// <param name="Pixel">The pixel.</param>
/// <param name="Value">The measurement, in the series' units.</param>
/// <param name="Line">Where it came from, for the user to find it by.</param>
internal sealed record MatchUp(int Scene, int Pixel, double Value, int Line);

/// <summary>One method against the measurements.</summary>
/// <param name="Method">The method.</param>
/// <param name="Estimates">Its value at each match-up.</param>
/// <param name="ClearAfter">Its reconstruction at clear pixels.</param>
/// <param name="Cloudy">Its fill at cloudy ones.</param>
internal sealed record MatchUpScores(ValidationMethod Method, float[] Estimates, Scores ClearAfter, Scores Cloudy);

/// <summary>The satellite and the methods against measurements. Values and scores are in the transform's units.</summary>
/// <param name="MatchUps">The match-ups, in the order of the arrays.</param>
/// <param name="Measured">Their measurements.</param>
/// <param name="Satellite">What the satellite saw at each; not finite under cloud.</param>
/// <param name="ClearBefore">The satellite's own scores.</param>
/// <param name="Methods">Those of the methods.</param>
internal sealed record MatchUpResult(
    IReadOnlyList<MatchUp> MatchUps, float[] Measured, float[] Satellite, Scores ClearBefore, IReadOnlyList<MatchUpScores> Methods)
{
    public static MatchUpResult Of(IReadOnlyList<MatchUp> matchUps, SceneSeries observed, Transform transform, IEnumerable<Entry> entries)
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

        var methods = entries.Select(entry =>
        {
            float[] values = [.. entry.Scenes.SelectMany(scene => scene.Values)];
            float[] errors = [.. entry.Scenes.SelectMany(scene => scene.Errors)];
            return new MatchUpScores(entry.Method, values, Score(true, values, errors), Score(false, values, errors));
        });
        return new(matchUps, measured, satellite, Score(true, satellite, null), [.. methods]);
    }
}
