using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>How far into a cloud a pixel lies, and the classes of that distance by which errors are reported.</summary>
internal static class CloudDepth
{
    public static IReadOnlyList<string> Classes { get; } = ["1", "2", "3-4", "5-8", "9-16", "17-32", "33-64", "65+"];

    /// <summary>Each pixel's distance from the scene's nearest observation, in pixels; infinite if there is none.</summary>
    public static float[] Map(SceneSeries series, int scene)
    {
        var depths = new float[series.Rows * series.Columns];
        for (var pixel = 0; pixel < depths.Length; pixel++)
        {
            depths[pixel] = series.IsClear(scene, pixel) ? 0 : float.PositiveInfinity;
        }

        for (var first = 0; first < depths.Length; first += series.MapPixels)
        {
            DistanceMap.Spread(depths.AsSpan(first, series.MapPixels), series.Rows / series.Levels, series.Columns, series.WrapsAround);
        }

        return depths;
    }

    public static int ClassOf(float depth) => (int)Math.Clamp(Math.Ceiling(Math.Log2(Math.Round(depth))), 0, Classes.Count - 1);
}
