using System.Numerics.Tensors;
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
    private readonly int _tilePixels;
    private readonly int _tiles;
    private readonly ResidentPanels? _resident;
    private readonly Workers _workers;
    private readonly Action<int, int> _runChunk;
    private readonly double[][] _partials;
    private readonly int _normsAt;
    private WeightMatrix? _toLoadings;
    private WeightMatrix? _toScenes;

    /// <param name="scenes">The columns of X.</param>
    /// <param name="probes">The number of columns of P, and the most modes.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="resident">A copy of the scenes to work on instead. Only such a copy can have its gaps updated.</param>
    public FusedPass(float[][] scenes, int probes, Workers workers, ResidentPanels? resident = null)
    {
        (_scenes, _workers, _runChunk) = (scenes, workers, RunChunk);
        Probes = new(probes, scenes.Length);
        (_tilePixels, _tiles, _resident) = (TilePixels(scenes), CountTiles(scenes), resident);
        _normsAt = PanelProducts.SumsLength(scenes.Length, probes);
        var chunks = Math.Max(1, Math.Min(Math.Min(MostChunks, (_tiles + 3) / 4), Math.Max(8, MostPartialSums / _normsAt)));
        _partials = [.. Enumerable.Range(0, chunks).Select(_ => new double[_normsAt + probes + 1])];
    }

    /// <summary>Pᵀ, which the caller sets before a pass.</summary>
    public WeightMatrix Probes { get; }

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
    public void Run(WeightMatrix? toLoadings = null, WeightMatrix? toScenes = null)
    {
        if (toLoadings is not null && _resident is null)
        {
            throw new InvalidOperationException("Gaps are updated only in resident tiles.");
        }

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
        var sums = _partials[chunk];
        Array.Clear(sums);
        for (int index = FirstTile(chunk), end = FirstTile(chunk + 1); index < end; index++)
        {
            var start = index * _tilePixels;
            var length = Math.Min(_tilePixels, _scenes[0].Length - start);
            var tile = _resident?.Tiles[index] ?? _workers.Panel(worker, 0, _scenes.Length, _tilePixels);
            if (_resident is null)
            {
                tile.Load(_scenes, start, length);
            }
            else if (_toLoadings is not null && _toScenes is not null)
            {
                PanelProducts.Combine(_toLoadings, tile, loadings, length);
                for (var j = 0; j < _toLoadings.Outputs; j++)
                {
                    sums[_normsAt + j] += TensorPrimitives.SumOfSquares<float>(loadings[j][..length]);
                }

                sums[^1] += PanelProducts.CombineIntoGaps(_toScenes, loadings, tile, _resident.Observed[index], length);
            }

            PanelProducts.Combine(Probes, tile, loadings, length);
            var next = _resident?.Tiles[Math.Min(index + 1, _tiles - 1)];
            PanelProducts.AddInner(tile, _scenes.Length, loadings, Probes.Outputs, length, sums, next);
        }
    }

    /// <summary>Chunks shrink towards the end, so that no thread waits long for the last one.</summary>
    private int FirstTile(int chunk)
    {
        long chunks = _partials.Length, left = chunks - chunk;
        return _tiles - (int)(left + ((_tiles - chunks) * left * left / (chunks * chunks)));
    }
}
