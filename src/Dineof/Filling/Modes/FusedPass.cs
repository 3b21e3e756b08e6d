using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Modes;

/// <summary>
/// One pass over the matrix X. While a tile of pixels is in cache it gets W = X V, its gaps are replaced by W times the mixed-back
/// modes, and the updated tile adds its share of Xᵀ (X P), from which the next modes come. Sums run in double precision over chunks
/// of tiles that depend on the size alone, so the thread count cannot change a result.
/// </summary>
internal sealed class FusedPass
{
    /// <summary>A tile takes at most half of a small second-level cache, unless that would make its rows too short to be efficient.</summary>
    private const int TileValues = 64 << 10, ShortestRow = 256, LongestRow = 512;

    private const int MostChunks = 128;
    private const int MostPartialSums = 2 << 20;

    private readonly float[][] _scenes;
    private readonly uint[][] _observed;
    private readonly int _tilePixels;
    private readonly int _tiles;
    private readonly Panel[]? _resident;
    private readonly Workers _workers;
    private readonly Action<int, int> _runChunk;
    private readonly double[][] _partials;
    private readonly int _normsAt;
    private Mixing? _toLoadings;
    private Mixing? _toScenes;

    /// <param name="scenes">The columns of X, which are updated in place.</param>
    /// <param name="observed">For each, the pixels to leave as they are.</param>
    /// <param name="probes">The number of columns of P, and the most modes.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="resident">A copy of the scenes to work on instead.</param>
    public FusedPass(float[][] scenes, uint[][] observed, int probes, Workers workers, ResidentTiles? resident = null)
    {
        (_scenes, _observed, _workers, _runChunk) = (scenes, observed, workers, RunChunk);
        Probes = new(probes, scenes.Length);
        (_tilePixels, _tiles, _resident) = (TilePixels(scenes), CountTiles(scenes), resident?.Tiles);
        _normsAt = PanelProducts.SumsLength(scenes.Length, probes);
        var chunks = Math.Max(1, Math.Min(Math.Min(MostChunks, (_tiles + 3) / 4), Math.Max(8, MostPartialSums / _normsAt)));
        _partials = [.. Enumerable.Range(0, chunks).Select(_ => new double[_normsAt + probes + 1])];
    }

    /// <summary>Pᵀ, which the caller sets before a pass.</summary>
    public Mixing Probes { get; }

    /// <summary>The sum of the squared changes that the last pass made.</summary>
    public double SquaredChange => _partials[0][^1];

    public static int TilePixels(float[][] scenes) =>
        Math.Min(scenes.Length * LongestRow <= TileValues ? LongestRow : ShortestRow, scenes[0].Length);

    public static int CountTiles(float[][] scenes) => (scenes[0].Length + TilePixels(scenes) - 1) / TilePixels(scenes);

    /// <summary>Column j of Xᵀ X P after the last pass.</summary>
    public ReadOnlySpan<double> Image(int j) => _partials[0].AsSpan(j * Panel.PadRows(_scenes.Length), _scenes.Length);

    /// <summary>The squared length of column j of W in the last pass.</summary>
    public double SquaredLoading(int j) => _partials[0][_normsAt + j];

    /// <summary>Runs a pass; without the two mixings it only measures.</summary>
    public void Run(Mixing? toLoadings = null, Mixing? toScenes = null)
    {
        (_toLoadings, _toScenes) = (toLoadings, toScenes);
        _workers.For(_partials.Length, _runChunk);
        for (var chunk = 1; chunk < _partials.Length; chunk++)
        {
            TensorPrimitives.Add<double>(_partials[0], _partials[chunk], _partials[0]);
        }
    }

    private void RunChunk(int chunk, int worker)
    {
        var loadings = _workers.Panel(worker, 1, Probes.Outputs, _tilePixels);
        var estimate = _workers.Panel(worker, 2, Panel.RowBlock, _tilePixels);
        var sums = _partials[chunk];
        Array.Clear(sums);
        for (var index = (int)((long)chunk * _tiles / _partials.Length); index < (chunk + 1L) * _tiles / _partials.Length; index++)
        {
            var start = index * _tilePixels;
            var length = Math.Min(_tilePixels, _scenes[0].Length - start);
            var tile = _resident?[index] ?? _workers.Panel(worker, 0, _scenes.Length, _tilePixels);
            if (_resident is null)
            {
                tile.Load(_scenes, start, length);
            }

            if (_toLoadings is not null && _toScenes is not null)
            {
                PanelProducts.Combine(_toLoadings, tile, loadings, length);
                for (var j = 0; j < _toLoadings.Outputs; j++)
                {
                    sums[_normsAt + j] += TensorPrimitives.SumOfSquares<float>(loadings[j][..length]);
                }

                sums[^1] += UpdateGaps(_toScenes, tile, loadings, estimate, start, length);
            }

            PanelProducts.Combine(Probes, tile, loadings, length);
            var next = new Upcoming(_resident?[Math.Min(index + 1, _tiles - 1)], _scenes, start + length);
            PanelProducts.AddInner(tile, _scenes.Length, loadings, Probes.Outputs, length, sums, next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double UpdateGaps(Mixing toScenes, Panel tile, Panel loadings, Panel estimate, int start, int length)
    {
        var change = 0.0;
        for (var scene = 0; scene < _scenes.Length; scene++)
        {
            if (scene % Panel.RowBlock == 0)
            {
                PanelProducts.CombineBlock(toScenes, scene, loadings, estimate, length);
            }

            var observed = _observed[scene];
            Panel.Prefetch(observed, (start + (2 * length)) / Panel.PixelBlock, 1);
            change += Masked.FillGaps(tile[scene][..length], estimate[scene % Panel.RowBlock], observed, start);
        }

        if (_resident is null)
        {
            tile.Store(_scenes, start, length);
        }

        return change;
    }
}
