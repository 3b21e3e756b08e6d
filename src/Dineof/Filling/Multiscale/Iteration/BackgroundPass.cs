using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// Writes the background B = R + T, where T is at each pixel a weighted mean of the other scenes' residuals X - R. It goes panel by
/// panel, with one sweep forwards in time and one back, so that it costs the same for any length of series.
/// </summary>
internal sealed class BackgroundPass
{
    /// <summary>τ, in median time steps. Set on withheld clouds, as was the damping; the blend lets a series correct both.</summary>
    private const double TimeScale = 3;

    /// <summary>Added to the sum of the weights, which draws T towards zero where neighbours are few.</summary>
    private const double Damping = 1.5;

    /// <summary>A panel holds about so many values. Its rows are from a quarter of a memory page to a whole one, in pixels.</summary>
    private const int PanelValues = 128 << 10, ShortestRow = 256, LongestRow = 1024;

    private const int RowsAhead = 2;

    private readonly Workspace _space;
    private readonly float[] _decays;
    private readonly float[] _norms;

    public BackgroundPass(Workspace space)
    {
        var kernel = new TimeKernel(space.Field, TimeScale);
        _space = space;
        _decays = [.. kernel.Decays.Select(decay => (float)decay)];
        _norms = [.. kernel.SumOthers([.. space.Field.Days.Select(_ => 1.0)]).Select(sum => (float)(1 / (Damping + sum)))];
    }

    public void Run(LowRank modes)
    {
        var field = _space.Field;
        var scenes = field.Count;
        var count = modes.Loadings.Length;
        var pixels = Math.Min(Math.Clamp(PanelValues / scenes / ShortestRow * ShortestRow, ShortestRow, LongestRow), field.Width);
        float[][] maps = [.. modes.Loadings, modes.Mean];
        var toScenes = WeightMatrix.Of([.. modes.Amplitudes.Select(amplitudes => (double[])[.. amplitudes, 1])], count + 1);
        var workers = _space.Context.Workers;
        workers.For((field.Width + pixels - 1) / pixels, (panel, worker) =>
        {
            var residuals = workers.Panel(worker, 0, scenes, pixels);
            var loadings = workers.Panel(worker, 1, count + 1, pixels);
            var start = panel * pixels;
            var length = Math.Min(pixels, field.Width - start);
            loadings.Load(maps, start, length);
            PanelProducts.Combine(toScenes, loadings, residuals, length);

            // The loadings have served, so their first row can hold the running sum.
            var carried = loadings[0][..length];
            carried.Clear();
            for (var scene = 0; scene < scenes; scene++)
            {
                var ahead = Math.Min(scene + RowsAhead, scenes - 1);
                Forwards(scene, start, carried, residuals[scene], field.Values[ahead], _space.Background[ahead]);
            }

            for (var scene = scenes - 1; scene >= 0; scene--)
            {
                Backwards(scene, start, carried, residuals[scene]);
            }
        });
    }

    /// <summary>
    /// Writes R plus the earlier scenes' share of T, and replaces R by the residual. <paramref name="carried"/> is the weighted sum
    /// of the earlier residuals, and leaves as that for the next scene.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forwards(int scene, int start, Span<float> carried, Span<float> modes, float[] nextValues, float[] nextBackground)
    {
        var running = carried.Vectors();
        var row = modes.Vectors()[..running.Length];
        var values = _space.Field.Values[scene].AsSpan(start).Vectors()[..running.Length];
        var background = _space.Background[scene].AsSpan(start).Vectors()[..running.Length];
        var norm = new Vector<float>(_norms[scene]);
        var decay = new Vector<float>(_decays[scene + 1]);
        for (var i = 0; i < running.Length; i++)
        {
            Panel.Prefetch(ref nextValues[start + (i * Vector<float>.Count)]);
            Panel.Prefetch(ref nextBackground[start + (i * Vector<float>.Count)]);
            background[i] = Vector.MultiplyAddEstimate(running[i], norm, row[i]);
            row[i] = values[i] - row[i];
            running[i] = (running[i] + row[i]) * decay;
        }
    }

    /// <summary>Adds the later scenes' share of T, and carries the sum of the residuals on to the scene before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backwards(int scene, int start, Span<float> carried, Span<float> residual)
    {
        var running = carried.Vectors();
        var row = residual.Vectors()[..running.Length];
        var background = _space.Background[scene].AsSpan(start).Vectors()[..running.Length];
        var norm = new Vector<float>(_norms[scene]);
        var decay = new Vector<float>(_decays[scene]);
        for (var i = 0; i < running.Length; i++)
        {
            background[i] = Vector.MultiplyAddEstimate(running[i], norm, background[i]);
            running[i] = (running[i] + row[i]) * decay;
        }
    }
}
