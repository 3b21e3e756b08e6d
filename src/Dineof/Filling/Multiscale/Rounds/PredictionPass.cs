using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>
/// Makes the prediction P = R + T, where T = K (X - R) is at each pixel a weighted mean of the other scenes' residuals. That is
/// (R - K R) + K X, whose first part needs only other amplitudes. K X takes one sweep forwards in time and one back, so it costs the same
/// for any length of series. The pass goes panel by panel, and reads the field once for R's loadings and for T.
/// </summary>
internal sealed class PredictionPass
{
    /// <summary>τ, in median time steps. Set on withheld clouds, as was the damping; the correction lets a series correct both.</summary>
    private const double TimeScale = 3;

    /// <summary>Added to the sum of the weights, which draws T towards zero where neighbours are few.</summary>
    private const double Damping = 1.5;

    /// <summary>A panel holds about so many values. Its rows are from a quarter of a memory page to a whole one, in pixels.</summary>
    private const int PanelValues = 64 << 10, ShortestRow = 256, LongestRow = 1024;

    private readonly Domain _domain;
    private readonly TimeKernel _kernel;
    private readonly double[] _norms;
    private readonly int _pixels;

    public PredictionPass(Domain domain)
    {
        var field = domain.Field;
        _domain = domain;
        _kernel = new(field, TimeScale);
        _norms = [.. _kernel.SumOthers([.. field.Days.Select(_ => 1.0)]).Select(sum => 1 / (Damping + sum))];
        _pixels = Math.Min(Math.Clamp(PanelValues / field.Count / ShortestRow * ShortestRow, ShortestRow, LongestRow), field.Width);
    }

    private int Scenes => _norms.Length;

    private Workers Workers => _domain.Workers;

    /// <summary>The prediction of a round. The loadings and the pixel means of its modes are written on the way.</summary>
    public void Run(LowRank modes, LoadingSums sums, IGapFill fill)
    {
        float[][] maps = [.. modes.Loadings, modes.Mean];
        var toLoadings = WeightMatrix.Of(sums.Weights, sums.Maps.Length);
        var toScenes = ToScenes(modes);
        ForEachPanel(maps.Length, fill, (loadings, prediction, start, length, worker) =>
        {
            var values = Workers.Panel(worker, 2, sums.Maps.Length, _pixels);
            values.Load(sums.Maps, start, length);
            PanelProducts.Combine(toLoadings, values, loadings, length);
            loadings.Store(maps, start, length);
            PanelProducts.Combine(toScenes, loadings, prediction, length);

            // The loadings have served, so their first row can hold the running sum.
            var carried = loadings[0][..length];
            carried.Clear();
            for (var scene = 0; scene < Scenes; scene++)
            {
                Sweep(carried, _norms[scene], values[scene], prediction[scene], decay: _kernel.Decays[scene + 1]);
            }

            for (var scene = Scenes - 1; scene >= 0; scene--)
            {
                Sweep(carried, _norms[scene], values[scene], prediction[scene], decay: _kernel.Decays[scene]);
                fill.TakeRow(scene, start, prediction[scene][..length]);
            }
        });
    }

    /// <summary>The prediction before the first round. It has no T, as the gaps hold nothing yet.</summary>
    public void RunFirst(GuessedLevels guess, IGapFill fill) => ForEachPanel(maps: 1, fill, (_, prediction, start, length, _) =>
    {
        var field = _domain.Field;
        var (firstPart, lastPart) = (field.PartAt(start), field.PartAt(start + length - 1));
        for (var scene = 0; scene < Scenes; scene++)
        {
            var row = prediction[scene][..length];
            guess.OfPixels.AsSpan(start, length).CopyTo(row);
            for (var index = firstPart; index <= lastPart; index++)
            {
                var part = field.Parts[index];
                var own = row[Math.Max(0, part.Start - start)..Math.Clamp(part.Start + part.Count - start, 0, length)];
                TensorPrimitives.Add(own, (float)guess.OfScenes[index][scene], own);
            }

            fill.TakeRow(scene, start, row);
        }
    });

    /// <summary>
    /// Adds one side's share of K X to a scene's prediction. <paramref name="carried"/> is the weighted sum of the scenes on that side,
    /// and leaves as that for the next scene.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(Span<float> carried, double norm, Span<float> values, Span<float> prediction, double decay)
    {
        var running = carried.Vectors();
        var sum = prediction.Vectors()[..running.Length];
        var own = values.Vectors()[..running.Length];
        Vector<float> share = new((float)norm), kept = new((float)decay);
        for (var i = 0; i < running.Length; i++)
        {
            var others = running[i];
            sum[i] = Vector.MultiplyAddEstimate(others, share, sum[i]);
            running[i] = (others + own[i]) * kept;
        }
    }

    /// <summary>The weights on the loadings, and last on the pixel means, that make R - K R.</summary>
    private WeightMatrix ToScenes(LowRank modes)
    {
        var count = modes.Loadings.Length;
        var weights = new WeightMatrix(Scenes, count + 1);
        var amplitudes = new double[Scenes];
        for (var j = 0; j <= count; j++)
        {
            for (var scene = 0; scene < Scenes; scene++)
            {
                amplitudes[scene] = j < count ? modes.Amplitudes[scene][j] : 1;
            }

            var ofOthers = _kernel.SumOthers(amplitudes);
            for (var scene = 0; scene < Scenes; scene++)
            {
                weights[scene, j] = (float)(amplitudes[scene] - (_norms[scene] * ofOthers[scene]));
            }
        }

        return weights;
    }

    private void ForEachPanel(int maps, IGapFill fill, PanelStep makeRows) =>
        Workers.For((_domain.Field.Width + _pixels - 1) / _pixels, (panel, worker) =>
        {
            // The rows may be taken in whole batches of lanes.
            var prediction = Workers.Panel(worker, 0, Scenes + Extender.Lanes - 1, _pixels);
            var start = panel * _pixels;
            var length = Math.Min(_pixels, _domain.Field.Width - start);
            makeRows(Workers.Panel(worker, 1, maps, _pixels), prediction, start, length, worker);
            fill.TakePanel(prediction, start, length);
        });

    private delegate void PanelStep(Panel loadings, Panel prediction, int start, int length, int worker);
}
