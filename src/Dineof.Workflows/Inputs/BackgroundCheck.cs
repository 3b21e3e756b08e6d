using Dineof.Common;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Workflows.Inputs;

/// <summary>Compares a background with the observations of a few scenes, which shows a wrong region, variable or calendar.</summary>
internal static class BackgroundCheck
{
    private const int MostScenes = 8, BandPixels = 1 << 20;

    /// <summary>A background that misses a larger share of the observations does not cover the region. A judgement.</summary>
    private const double MostMissed = 0.05;

    /// <summary>Returns the warnings.</summary>
    public static List<Remark> Run(InputVariable input, ISceneSource background, string name, CancellationToken cancellation)
    {
        RunningMoments values = default, departures = default;
        var missed = 0L;
        foreach (var (value, expected) in Pairs(input, background, cancellation))
        {
            if (double.IsFinite(expected))
            {
                values.Add(value);
                departures.Add(value - expected);
            }
            else
            {
                missed++;
            }
        }

        var missedShare = (double)missed / Math.Max(1, missed + values.Count);
        var hasNone = $"has no value at or near {Words.Percent(missedShare, 1)} of the observations";
        if (missedShare > MostMissed)
        {
            throw Refusal.Of(name, $"the background {hasNone}. Give one that covers the region, or read less with {OptionNames.Box}.");
        }

        List<Remark> warnings = missed > 0 ? [$"The background {hasNone}. Its mean over each scene stands in there."] : [];
        if (departures.Squares > values.Squares)
        {
            warnings.Add(
                $"The observations vary more about the background than about their own mean, so {name} may harm the fill. "
                + "Check its variable and its times.");
        }

        return warnings;
    }

    /// <summary>Each observation of the sampled scenes, and the background there, in the transform's units.</summary>
    private static IEnumerable<(double Value, double Expected)> Pairs(
        InputVariable input, ISceneSource background, CancellationToken cancellation)
    {
        var grid = input.Description.Grid;
        var scenes = input.Description.Scenes.Count;
        var bandRows = Math.Clamp(BandPixels / grid.Columns, 1, grid.Rows);
        var values = new float[bandRows * grid.Columns];
        var expected = new float[values.Length];
        for (var top = 0; top < grid.Rows; top += bandRows)
        {
            var band = new PixelWindow(top, 0, Math.Min(bandRows, grid.Rows - top), grid.Columns);
            var pixels = band.Rows * band.Columns;
            var sea = input.Source.ReadSea(band);
            for (var scene = 0; scene < scenes; scene += (scenes + MostScenes - 1) / MostScenes)
            {
                cancellation.ThrowIfCancellationRequested();
                input.Source.Read(scene, band, values.AsSpan(0, pixels));
                background.Read(scene, band, expected);
                for (var pixel = 0; pixel < pixels; pixel++)
                {
                    if (input.Transform.Forward(values[pixel]) is var value && double.IsFinite(value) && (sea is null || sea[pixel]))
                    {
                        yield return (value, input.Transform.Forward(expected[pixel]));
                    }
                }
            }
        }
    }
}
