using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Filling.Modes;

/// <summary>
/// A whole round of the SVD iteration in one pass over the matrix X, as reading X from memory costs more than the arithmetic.
/// While a panel of pixels is in cache, it gets its loadings W = X V, its gaps are set to W Vᵀ, and it adds its share of Xᵀ X P,
/// from which the next modes come. P holds the probes: the present estimates of the temporal modes, and a few more.
/// Sums run in double precision over chunks of panels that depend on the size alone, so the thread count cannot change a result.
/// </summary>
internal sealed class FusedPass
{
    /// <summary>A panel takes at most half of a small second-level cache, unless its rows would be too short to be efficient.</summary>
    private const int PanelValues = 64 << 10, ShortestRow = 256, LongestRow = 512;

    /// <summary>Enough chunks to share out among many threads, while their partial sums stay within so many numbers.</summary>
    private const int MostChunks = 128;
    private const int MostPartialSums = 2 << 20;

    private readonly float[][] _scenes;
    private readonly int _panelPixels;
    private readonly int _panels;
    private readonly ResidentPanels? _resident;
    private readonly Workers _workers;
    private readonly Action<int, int> _runChunk;

    /// <summary>For each chunk: Xᵀ X P, then from <see cref="_normsAt"/> on the loadings' squared lengths, and last the change.</summary>
    private readonly double[][] _partials;
    private readonly int _normsAt;
    private WeightMatrix? _toLoadings;
    private WeightMatrix? _toScenes;

    /// <param name="scenes">The columns of X.</param>
    /// <param name="width">How many of their values count.</param>
    /// <param name="probes">The number of columns of P, and the most modes.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="resident">A copy of the scenes to work on instead. Only such a copy can have its gaps updated.</param>
    public FusedPass(float[][] scenes, int width, int probes, Workers workers, ResidentPanels? resident = null)
    {
        _scenes = scenes;
        Width = width;
        _workers = workers;
        _runChunk = RunChunk;
        Probes = new(probes, scenes.Length);
        _panelPixels = PanelPixels(scenes);
        _panels = (width + _panelPixels - 1) / _panelPixels;
        _resident = resident;
        _normsAt = PanelProducts.SumsLength(scenes.Length, probes);
        var ofFourPanels = (_panels + 3) / 4;
        var affordable = Math.Max(8, MostPartialSums / _normsAt);
        var chunks = Math.Clamp(Math.Min(ofFourPanels, affordable), 1, MostChunks);
        _partials = [.. Enumerable.Range(0, chunks).Select(_ => new double[_normsAt + probes + 1])];
    }

    public int Width { get; }

    /// <summary>Pᵀ, which the caller sets before a pass.</summary>
    public WeightMatrix Probes { get; }

    /// <summary>The sum of the squared changes that the last pass made.</summary>
    public double SquaredChange => _partials[0][^1];

    public static int PanelPixels(float[][] scenes) =>
        Math.Min(scenes.Length * LongestRow <= PanelValues ? LongestRow : ShortestRow, scenes[0].Length);

    public static int CountPanels(float[][] scenes) => (scenes[0].Length + PanelPixels(scenes) - 1) / PanelPixels(scenes);

    /// <summary>Column j of Xᵀ X P after the last pass.</summary>
    public ReadOnlySpan<double> Image(int j) => _partials[0].AsSpan(j * Panel.PadRows(_scenes.Length), _scenes.Length);

    /// <summary>The squared length of column j of W in the last pass.</summary>
    public double SquaredLoading(int j) => _partials[0][_normsAt + j];

    /// <summary>Runs a pass, given Vᵀ and the way back from loadings to scenes. Without them it leaves the gaps as they are.</summary>
    public void Run(WeightMatrix? toLoadings = null, WeightMatrix? toScenes = null)
    {
        if (toLoadings is not null && _resident is null)
        {
            throw new InvalidOperationException("Gaps are updated only in resident panels.");
        }

        _toLoadings = toLoadings;
        _toScenes = toScenes;
        _workers.For(_partials.Length, _runChunk);
        for (var chunk = 1; chunk < _partials.Length; chunk++)
        {
            TensorPrimitives.Add<double>(_partials[0], _partials[chunk], _partials[0]);
        }
    }

    private void RunChunk(int chunk, int worker)
    {
        var loadings = _workers.Panel(worker, 1, Probes.Outputs, _panelPixels);
        var sums = _partials[chunk];
        Array.Clear(sums);
        for (int index = FirstPanel(chunk), end = FirstPanel(chunk + 1); index < end; index++)
        {
            var start = index * _panelPixels;
            var length = Math.Min(_panelPixels, Width - start);
            var panel = _resident?.Panels[index] ?? _workers.Panel(worker, 0, _scenes.Length, _panelPixels);
            if (_resident is null)
            {
                panel.Load(_scenes, start, length);
            }
            else if (_toLoadings is not null && _toScenes is not null)
            {
                PanelProducts.Combine(_toLoadings, panel, loadings, length);
                for (var j = 0; j < _toLoadings.Outputs; j++)
                {
                    sums[_normsAt + j] += TensorPrimitives.SumOfSquares<float>(loadings[j][..length]);
                }

                sums[^1] += PanelProducts.CombineIntoGaps(_toScenes, loadings, panel, _resident.Observed[index], length);
            }

            PanelProducts.Combine(Probes, panel, loadings, length);
            var next = _resident?.Panels[Math.Min(index + 1, _panels - 1)];
            PanelProducts.AddInner(panel, _scenes.Length, loadings, Probes.Outputs, length, sums, next);
        }
    }

    /// <summary>Chunks shrink towards the end, so that no thread waits long for the last one.</summary>
    private int FirstPanel(int chunk)
    {
        // Each chunk that is left has one panel, and a share of the others that falls with the square of their number.
        long chunks = _partials.Length;
        var left = chunks - chunk;
        var others = (_panels - chunks) * left * left / (chunks * chunks);
        return _panels - (int)(left + others);
    }
}
