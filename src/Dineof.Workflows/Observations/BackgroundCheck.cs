using Dineof.Common;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>Checks on a few scenes that a background covers the observations.</summary>
internal static class BackgroundCheck
{
    private const int MostScenes = 8, BandPixels = 1 << 20;

    /// <summary>A background that misses a larger share of the observations does not cover the region. A judgement.</summary>
    private const double MostMissed = 0.05;

    /// <summary>Returns the warnings.</summary>
    public static List<Remark> Run(InputVariable input, ISceneSource background, string name, CancellationToken cancellation)
    {
        long missed = 0, all = 0;
        foreach (var expected in AtObservations(input, background, cancellation))
        {
            missed += double.IsFinite(expected) ? 0 : 1;
            all++;
        }

        var missedShare = (double)missed / Math.Max(1, all);
        var hasNone = $"has no value at or near {Words.Percent(missedShare, 1)} of the observations";
        if (missedShare > MostMissed)
        {
            throw Refusal.Of(name, $"the background {hasNone}. Give one that covers the region, or read less with {OptionNames.Box}.");
        }

        return missed > 0 ? [$"The background {hasNone}. Its mean over each scene stands in there."] : [];
    }

    /// <summary>The background at each observation of the sampled scenes, in the transform's units.</summary>
    private static IEnumerable<double> AtObservations(InputVariable input, ISceneSource background, CancellationToken cancellation)
    {
        var scenes = input.Description.Scenes.Count;
        var bands = Bands.Of(PixelWindow.Whole(input.Description.Grid), BandPixels);
        var values = new float[Bands.Pixels(bands[0])];
        var expected = new float[values.Length];
        foreach (var band in bands)
        {
            var pixels = Bands.Pixels(band);
            var sea = input.Source.ReadSea(band);
            for (var scene = 0; scene < scenes; scene += (scenes + MostScenes - 1) / MostScenes)
            {
                cancellation.ThrowIfCancellationRequested();
                input.Source.Read(scene, band, values.AsSpan(0, pixels));
                background.Read(scene, band, expected);
                for (var pixel = 0; pixel < pixels; pixel++)
                {
                    if (input.Transform.Takes(values[pixel]) && (sea is null || sea[pixel]))
                    {
                        yield return input.Transform.Forward(expected[pixel]);
                    }
                }
            }
        }
    }
}
