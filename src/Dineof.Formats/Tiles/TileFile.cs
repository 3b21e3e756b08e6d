using System.Runtime.InteropServices;
using System.Text;
using Dineof.Filling;
using Dineof.Formats.Places;
using Dineof.Tiling;

namespace Dineof.Formats.Tiles;

/// <summary>
/// One finished tile: a label, the values, the fit's figures, and a checksum. The values go variable by variable and scene by
/// scene, the status and then each layer, at sea pixels only. They are not compressed, so that any band of rows is one plain read.
/// </summary>
internal sealed class TileFile(string path, TileSet tiles, int index)
{
    private const int LabelBytes = 8 + sizeof(int) + 32 + sizeof(int);

    public string Path => path;

    private static ReadOnlySpan<byte> Magic => "DINEOFTL"u8;

    private bool HasPairs => tiles.Version >= 2;

    /// <summary>Reads the whole file against its checksum, or else only its label.</summary>
    public TileState Check(bool labelOnly = false)
    {
        // A file in a bucket that may not be read is not a missing one.
        Place.RequireVisible(path);
        if (!Place.IsFile(path))
        {
            return TileState.Missing;
        }

        using var stream = Place.Open(path);
        var label = new byte[LabelBytes];
        var isWhole = stream.ReadAtLeast(label, LabelBytes, throwOnEndOfStream: false) == LabelBytes
            && (labelOnly || Checksum.Holds(stream));
        return !isWhole ? TileState.Damaged : label.SequenceEqual(Label()) ? TileState.Finished : TileState.Foreign;
    }

    /// <summary>Writes to <paramref name="temporaryPath"/>. A variable with no sea in the tile has no field.</summary>
    public void Write(string temporaryPath, IReadOnlyList<IFilledField?> fields, TileFigures figures, CancellationToken cancellation)
    {
        using var stream = new FileStream(temporaryPath, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        stream.Write(Label());
        foreach (var (field, tile, map) in fields.Zip(tiles.Layout.Tiles[index], tiles.Layout.Maps))
        {
            var sea = tile.Crop(map.Sea, map.Columns);
            var (status, values) = (new PixelStatus[sea.Length], new float[sea.Length]);
            for (var scene = 0; field is not null && scene < field.Count; scene++)
            {
                cancellation.ThrowIfCancellationRequested();
                field.ReadStatus(scene, 0, status);
                stream.Write(Pack(status, sea));
                foreach (var layer in tiles.Layers)
                {
                    field.Read(layer, scene, 0, values);
                    stream.Write(Pack(values, sea));
                }
            }
        }

        using (var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true))
        {
            TileFiguresFormat.Write(figures, writer, HasPairs);
        }

        Checksum.Append(stream);
    }

    /// <summary>The figures and each variable's maps, of a file that <see cref="Check"/> found finished.</summary>
    public FinishedTile Open()
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        var fields = Fields();
        reader.BaseStream.Position = fields[^1].End;
        return new(TileFiguresFormat.Read(reader, HasPairs), fields);
    }

    /// <summary>Moves the sea's values to the front of the array.</summary>
    private static Span<byte> Pack<T>(T[] values, bool[] sea)
        where T : unmanaged
    {
        var count = 0;
        for (var pixel = 0; pixel < sea.Length; pixel++)
        {
            values[count] = values[pixel];
            count += sea[pixel] ? 1 : 0;
        }

        return MemoryMarshal.AsBytes(values.AsSpan(0, count));
    }

    private byte[] Label() =>
        [.. Magic, .. BitConverter.GetBytes(tiles.Version), .. Encoding.ASCII.GetBytes(tiles.Id), .. BitConverter.GetBytes(index)];

    private List<StoredField> Fields()
    {
        var fields = new List<StoredField>();
        foreach (var (tile, map) in tiles.Layout.Tiles[index].Zip(tiles.Layout.Maps))
        {
            fields.Add(new(path, fields is [.., var last] ? last.End : LabelBytes, tile, map, tiles.Layers));
        }

        return fields;
    }
}
