using System.Runtime.InteropServices;
using Dineof.Filling;
using Dineof.Tiling;

namespace Dineof.Formats.Tiles;

/// <summary>One variable's maps in a <see cref="TileFile"/>. The file is opened for each read, as a job may have thousands.</summary>
internal sealed class StoredField : IFilledField
{
    private readonly string _path;
    private readonly long _start;
    private readonly Tile _tile;
    private readonly SeaMap _map;
    private readonly FillLayer[] _layers;

    /// <summary>The number of sea pixels above each row, and then in all.</summary>
    private readonly int[] _seaBefore;

    public StoredField(string path, long start, Tile tile, SeaMap map, IReadOnlyList<FillLayer> layers)
    {
        (_path, _start, _tile, _map, _layers) = (path, start, tile, map, [.. layers]);
        _seaBefore = new int[Rows + 1];
        for (var row = 0; row < Rows; row++)
        {
            _seaBefore[row + 1] = _seaBefore[row] + SeaOf(row).Count(true);
        }
    }

    public int Rows => _tile.Rows.Length;

    public int Columns => _tile.Columns.Length;

    public int Count => _tile.Scenes.Length;

    /// <summary>The offset in the file at which these maps end.</summary>
    public long End => SceneStart(Count);

    private long SeaPixels => _seaBefore[Rows];

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        // Where there is no analysis, the fill stands for it.
        var isFillInstead = layer == FillLayer.Analysis && !_layers.Contains(layer);
        var position = Array.IndexOf(_layers, isFillInstead ? FillLayer.Value : layer);
        if (position < 0)
        {
            throw new InvalidOperationException($"The tiles were not asked to keep the layer {layer}.");
        }

        Unpack(SceneStart(scene) + (SeaPixels * (1 + (sizeof(float) * position))), firstRow, into, float.NaN);
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => Unpack(SceneStart(scene), firstRow, into, PixelStatus.Land);

    private long SceneStart(int scene) => _start + (scene * SeaPixels * (1 + (sizeof(float) * _layers.Length)));

    private ReadOnlySpan<bool> SeaOf(int row) => _tile.Row(_map.Sea, _map.Columns, row);

    /// <summary>Reads the rows' sea values into the front of the span, and spreads them out from the back.</summary>
    private void Unpack<T>(long mapStart, int firstRow, Span<T> into, T land)
        where T : unmanaged
    {
        var endRow = Math.Min(Rows, firstRow + (into.Length / Columns));
        var count = _seaBefore[endRow] - _seaBefore[firstRow];
        if (count > 0)
        {
            using var stream = new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
            stream.Position = mapStart + ((long)_seaBefore[firstRow] * MemoryMarshal.AsBytes(into[..1]).Length);
            stream.ReadExactly(MemoryMarshal.AsBytes(into[..count]));
        }

        // Once as many values are left as pixels, they lie where they belong.
        for (var row = endRow - 1; count < (row + 1 - firstRow) * Columns; row--)
        {
            var sea = SeaOf(row);
            var values = into.Slice((row - firstRow) * Columns, Columns);
            for (var end = sea.Length; end > 0;)
            {
                var start = sea[..end].LastIndexOf(!sea[end - 1]) + 1;
                if (sea[start])
                {
                    count -= end - start;
                    into.Slice(count, end - start).CopyTo(values[start..]);
                }
                else
                {
                    values[start..end].Fill(land);
                }

                end = start;
            }
        }
    }
}
