using Dineof.Gridding;
using Dineof.Scenes;

namespace Dineof.Formats.Reading;

/// <summary>Averages scenes pixel by pixel, each where it is clear.</summary>
internal static class SceneMean
{
    /// <inheritdoc cref="Read{T}(IReadOnlyList{T}, Action{T, WeighedScene}, WeighedScene)"/>
    public static void Read<T>(IReadOnlyList<T> scenes, Action<T, Span<float>> read, Span<float> into) =>
        Read(scenes, (scene, own) => read(scene, own.Values), new WeighedScene(into));

    /// <summary>Writes the mean, with NaN where no scene is clear. One scene is passed on as it is.</summary>
    /// <param name="scenes">What to read.</param>
    /// <param name="read">Reads one of them.</param>
    /// <param name="into">Room for one scene.</param>
    public static void Read<T>(IReadOnlyList<T> scenes, Action<T, WeighedScene> read, WeighedScene into)
    {
        if (scenes.Count == 1)
        {
            read(scenes[0], into);
            return;
        }

        var values = into.Values;
        var sums = new CellSums(values.Length, keepsTimes: false);
        var weighted = into.WantsErrors ? new WeightedSums(values.Length, into.Transform) : null;
        foreach (var scene in scenes)
        {
            read(scene, into);
            weighted?.Add(into);
            for (var pixel = 0; pixel < values.Length; pixel++)
            {
                if (float.IsFinite(values[pixel]))
                {
                    sums.Add(pixel, values[pixel], count: 1, seconds: 0);
                }
            }
        }

        sums.ReadMeans(values);
        weighted?.ReadErrors(into.Errors);
        weighted?.ReadShifts(into.Shifts);
    }
}
