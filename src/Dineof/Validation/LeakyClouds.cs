using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// Virtual clouds as a real mask leaves them. Along half their rim, and in specks inside, the mask misses the cloud: those pixels count
/// as observed, and hold the truth plus what cloud adds. Its size is in the series' usual change between two observations of a pixel.
/// </summary>
internal sealed class LeakyClouds
{
    /// <summary>The rim leaks or holds in stretches of so many pixels. Its thin cloud adds from 1 to 3 usual changes.</summary>
    private const int Stretch = 4;
    private const double RimShare = 0.5, LeastAtRim = 1, MostAtRim = 3;

    /// <summary>Specks have a side of 2 pixels, and cover this share of the inside. They add from 3 to 10 usual changes.</summary>
    private const int Speck = 2;
    private const double SpeckShare = 0.01, LeastInSpeck = 3, MostInSpeck = 10;

    private readonly Transform _transform;
    private readonly float[][] _values;

    /// <param name="truth">The observations, in the transform's units.</param>
    /// <param name="transform">Gives those units.</param>
    /// <param name="hidden">The pixels under the virtual clouds.</param>
    /// <param name="sign">-1 where cloud lowers the variable, and 1 where it raises it.</param>
    /// <param name="seed">Places the leaks.</param>
    public LeakyClouds(SceneSeries truth, Transform transform, PixelSet hidden, int sign, int seed)
    {
        var visible = truth.Without(hidden);
        var change = sign * UsualChange(visible);
        var leaks = Enumerable.Range(0, truth.Count).Select(scene => Lay(visible, scene, hidden[scene], seed)).ToList();
        _transform = transform;
        _values =
        [
            .. leaks.Select((all, scene) => Array.ConvertAll(all, leak => (float)(truth.Scenes[scene][leak.Pixel] + (change * leak.Size)))),
        ];
        Leaked = new(leaks.Select(all => Array.ConvertAll(all, leak => leak.Pixel)));
        StillHidden = new(leaks.Select((_, scene) => hidden[scene].Except(Leaked[scene]).ToArray()));
    }

    public PixelSet Leaked { get; }

    public PixelSet StillHidden { get; }

    /// <summary>A series in the data's units, with the leaked pixels put in.</summary>
    public SceneSeries AddedTo(SceneSeries visible)
    {
        var leaky = visible.Without(Leaked);
        foreach (var scene in Leaked.Scenes)
        {
            foreach (var (pixel, value) in Leaked[scene].Zip(_values[scene]))
            {
                leaky.Scenes[scene][pixel] = (float)_transform.InverseWithinFloats(value);
            }
        }

        return leaky;
    }

    private static (int Pixel, double Size)[] Lay(SceneSeries visible, int scene, int[] hidden, int seed)
    {
        var depths = hidden.Length > 0 ? CloudDepth.Map(visible, scene) : [];
        double? Size(int pixel, int side, double share, double least, double most)
        {
            var (row, column) = Math.DivRem(pixel, visible.Columns);
            var chance = Hashing.Uniform(Hashing.Mix(Hashing.Mix(seed, scene), side), (row / side * visible.Columns) + (column / side));
            return chance < share ? double.Lerp(least, most, chance / share) : null;
        }

        return
        [
            .. from pixel in hidden
               let size = CloudDepth.ClassOf(depths[pixel]) == 0
                   ? Size(pixel, Stretch, RimShare, LeastAtRim, MostAtRim)
                   : Size(pixel, Speck, SpeckShare, LeastInSpeck, MostInSpeck)
               where size is not null
               select (pixel, size.Value),
        ];
    }

    /// <summary>The mean absolute change. Where no pixel is seen twice, the mean absolute departure from the mean stands in.</summary>
    private static double UsualChange(SceneSeries series)
    {
        var last = new float[series.SeaMask.Length];
        Array.Fill(last, float.NaN);
        var (sum, count) = (0.0, 0L);
        for (var scene = 0; scene < series.Count; scene++)
        {
            foreach (var pixel in series.ClearPixels(scene))
            {
                var value = series.Scenes[scene][pixel];
                (sum, count) = float.IsNaN(last[pixel]) ? (sum, count) : (sum + Math.Abs(value - last[pixel]), count + 1);
                last[pixel] = value;
            }
        }

        var seen = last.Where(float.IsFinite).DefaultIfEmpty();
        var mean = seen.Average();
        return sum > 0 ? sum / count : seen.Average(value => Math.Abs(value - mean));
    }
}
