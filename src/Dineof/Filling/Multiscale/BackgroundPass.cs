using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// Writes the background B = R + T, where T is at each pixel a weighted mean of the other scenes' residuals X - R. It goes tile by
/// tile, with one sweep forwards in time and one back, so that it costs the same for any length of series.
/// </summary>
internal sealed class BackgroundPass
{
    /// <summary>τ, in median time steps.</summary>
    private const double Memory = 3;

    /// <summary>Added to the sum of the weights, which draws T towards zero where neighbours are few.</summary>
    private const double Damping = 1.5;

    private const int TilePixels = 256;
    private const int RowsAhead = 3;

    private readonly Workspace _space;
    private readonly float[] _decays;
    private readonly float[] _norms;

    public BackgroundPass(Workspace space)
    {
        var kernel = new TimeKernel(space.Field, Memory);
        _space = space;
        _decays = [.. kernel.Decays.Select(decay => (float)decay)];
        _norms = [.. kernel.SumOthers([.. space.Field.Days.Select(_ => 1.0)]).Select(sum => (float)(1 / (Damping + sum)))];
    }

    public void Run(LowRank modes)
    {
        var field = _space.Field;
        var (scenes, count, pixels) = (field.Count, modes.Loadings.Length, Math.Min(TilePixels, field.Width));
        float[][] maps = [.. modes.Loadings, modes.Mean];
        var mixing = new Mixing(scenes, count + 1);
        for (var scene = 0; scene < scenes; scene++)
        {
            for (var j = 0; j <= count; j++)
            {
                mixing[scene, j] = j < count ? (float)modes.Amplitudes[scene][j] : 1;
            }
        }

        var workers = _space.Context.Workers;
        workers.For((field.Width + pixels - 1) / pixels, (tile, worker) =>
        {
            var background = workers.Panel(worker, 0, scenes, pixels);
            var loadings = workers.Panel(worker, 1, count + 1, pixels);
            var residuals = workers.Panel(worker, 2, scenes + 1, pixels);
            var start = tile * pixels;
            var length = Math.Min(pixels, field.Width - start);
            loadings.Load(maps, start, length);
            PanelProducts.Combine(mixing, loadings, background, length);
            var carried = residuals[scenes][..length];
            carried.Clear();
            for (var scene = 0; scene < scenes; scene++)
            {
                Panel.Prefetch(field.Values[Math.Min(scene + RowsAhead, scenes - 1)], start, length);
                TensorPrimitives.Subtract(field.Values[scene].AsSpan(start, length), background[scene][..length], residuals[scene]);
                Carry(carried, residuals[scene], _norms[scene], _decays[scene + 1], background[scene], background[scene]);
            }

            for (var scene = scenes - 1; scene >= 0; scene--)
            {
                Panel.Prefetch(_space.Background[Math.Max(scene - RowsAhead, 0)], start, length);
                var into = _space.Background[scene].AsSpan(start);
                Carry(carried, residuals[scene], _norms[scene], _decays[scene], background[scene], into);
            }
        });
    }

    /// <summary>Adds what was carried to this scene, then takes up the scene's residual and decays towards the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Carry(Span<float> carried, Span<float> residual, float norm, float decay, Span<float> sum, Span<float> into)
    {
        var load = carried.Vectors();
        var taken = residual.Vectors()[..load.Length];
        var from = sum.Vectors()[..load.Length];
        var to = into.Vectors()[..load.Length];
        for (var i = 0; i < load.Length; i++)
        {
            to[i] = Vector.MultiplyAddEstimate(load[i], new(norm), from[i]);
            load[i] = (load[i] + taken[i]) * decay;
        }
    }
}
