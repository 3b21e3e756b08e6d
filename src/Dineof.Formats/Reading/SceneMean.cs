namespace Dineof.Formats.Reading;

/// <summary>Averages scenes pixel by pixel, each where it is clear.</summary>
internal static class SceneMean
{
    /// <summary>Writes the mean, with NaN where no scene is clear. One scene is passed on as it is.</summary>
    /// <param name="scenes">What to read.</param>
    /// <param name="read">Reads one of them.</param>
    /// <param name="into">Room for one scene.</param>
    public static void Read<T>(IReadOnlyList<T> scenes, Action<T, Span<float>> read, Span<float> into)
    {
        if (scenes.Count == 1)
        {
            read(scenes[0], into);
            return;
        }

        var sums = new double[into.Length];
        var counts = new int[into.Length];
        foreach (var scene in scenes)
        {
            read(scene, into);
            for (var pixel = 0; pixel < into.Length; pixel++)
            {
                if (float.IsFinite(into[pixel]))
                {
                    sums[pixel] += into[pixel];
                    counts[pixel]++;
                }
            }
        }

        for (var pixel = 0; pixel < into.Length; pixel++)
        {
            into[pixel] = counts[pixel] > 0 ? (float)(sums[pixel] / counts[pixel]) : float.NaN;
        }
    }
}
