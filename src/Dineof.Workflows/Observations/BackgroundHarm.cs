using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>
/// Tells a background that would make a fill worse. What is filled are the departures from it, so it harms if those vary more than the
/// observations do: as a whole, or in what is left of each once the means of its pixels and scenes are taken out, which is the hard part.
/// </summary>
internal static class BackgroundHarm
{
    private const int MostScenes = 12, MostSide = 512;

    /// <summary>One that adds little where there are observations may still help in a long gap. A judgement.</summary>
    private const double MostAdded = 1.15;

    public static Remark Warning(string name) =>
        $"The observations vary more about the background than without it, so {name} would harm the fill, and is left out. "
        + $"Check its variable and its times; {OptionNames.AsDeclared} uses it all the same.";

    /// <summary>By the middle of a few scenes.</summary>
    public static bool Harms(InputVariable input, ISceneSource background)
    {
        var (grid, count) = (input.Description.Grid, input.Description.Scenes.Count);
        var (rows, columns) = (Math.Min(grid.Rows, MostSide), Math.Min(grid.Columns, MostSide));
        var window = new PixelWindow((grid.Rows - rows) / 2, (grid.Columns - columns) / 2, rows, columns);
        int[] scenes = [.. Enumerable.Range(0, MostScenes).Select(turn => (int)((turn + 0.5) * count / MostScenes)).Distinct()];
        float[] Read(int scene, Action<int, PixelWindow, Span<float>> read)
        {
            var values = new float[rows * columns];
            read(scene, window, values);
            return values;
        }

        // The reference alone will do, and needs no calibration.
        Action<int, PixelWindow, Span<float>> readInput = input.Source is MergedSource merged
            ? (scene, part, into) => merged.Sources.Read(0, scene, part, new(into))
            : input.Source.Read;
        return Harms(
            Array.ConvertAll(scenes, scene => Read(scene, readInput)), Array.ConvertAll(scenes, scene => Read(scene, background.Read)),
                input.Transform);
    }

    /// <summary>Of scenes, and the background's maps for them.</summary>
    public static bool Harms(float[][] scenes, float[][] background, Transform transform)
    {
        double[][] Where(Func<double, double, double> of) =>
        [
            .. scenes.Zip(background, (scene, map) => scene.Zip(map, (value, expected) =>
                (transform.Forward(value), transform.Forward(expected)) is var (one, other) && double.IsFinite(one + other)
                    ? of(one, other)
                    : double.NaN).ToArray()),
        ];
        var (values, departures) = (Where((value, _) => value), Where((value, expected) => value - expected));
        return Squares(departures) > MostAdded * Squares(values)
            || Squares(WithoutMeans(departures)) > MostAdded * Squares(WithoutMeans(values));
    }

    private static double Squares(double[][] scenes)
    {
        RunningMoments moments = default;
        foreach (var value in scenes.SelectMany(scene => scene).Where(double.IsFinite))
        {
            moments.Add(value);
        }

        return moments.Squares;
    }

    /// <summary>With gaps, the two kinds of means depend on each other, so they are taken out in turns.</summary>
    private static double[][] WithoutMeans(double[][] scenes)
    {
        const int Turns = 3;
        for (var turn = 0; turn < Turns; turn++)
        {
            var sums = new double[scenes[0].Length];
            var counts = new int[sums.Length];
            foreach (var scene in scenes)
            {
                var mean = scene.Where(double.IsFinite).DefaultIfEmpty().Average();
                for (var pixel = 0; pixel < sums.Length; pixel++)
                {
                    scene[pixel] -= mean;
                    sums[pixel] += double.IsFinite(scene[pixel]) ? scene[pixel] : 0;
                    counts[pixel] += double.IsFinite(scene[pixel]) ? 1 : 0;
                }
            }

            foreach (var scene in scenes)
            {
                for (var pixel = 0; pixel < sums.Length; pixel++)
                {
                    scene[pixel] -= sums[pixel] / counts[pixel];
                }
            }
        }

        return scenes;
    }
}
