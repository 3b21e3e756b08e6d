using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>The views of a series that a validation works with.</summary>
internal static class Observations
{
    public static bool IsClear(this SceneSeries series, int scene, int pixel) =>
        series.SeaMask[pixel] && float.IsFinite(series.Scenes[scene][pixel]);

    public static int[] ClearPixels(this SceneSeries series, int scene) =>
        [.. Enumerable.Range(0, series.SeaMask.Length).Where(pixel => series.IsClear(scene, pixel))];

    /// <summary>The series in the units in which it is fitted, and so scored. What has no logarithm becomes a gap.</summary>
    public static SceneSeries InUnitsOf(this SceneSeries series, Transform transform) =>
        transform == Transform.None ? series : series.WithScenes(series.Scenes.Select(scene => InUnitsOf([.. scene], transform)));

    /// <summary>Transforms the values in place.</summary>
    public static float[] InUnitsOf(float[] values, Transform transform)
    {
        foreach (ref var value in values.AsSpan())
        {
            value = (float)transform.Forward(value);
        }

        return values;
    }

    /// <summary>The series with the given scenes emptied, so that the others keep their numbers.</summary>
    public static SceneSeries Blanked(this SceneSeries series, IReadOnlySet<int> scenes)
    {
        var empty = new float[scenes.Count > 0 ? series.SeaMask.Length : 0];
        Array.Fill(empty, float.NaN);
        return series.WithScenes(series.Scenes.Select((values, scene) => scenes.Contains(scene) ? empty : values));
    }

    private static SceneSeries WithScenes(this SceneSeries series, IEnumerable<float[]> scenes) =>
        series.With([.. scenes], series.SeaMask);
}
