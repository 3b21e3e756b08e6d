using System.Text;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Zarr;

namespace Dineof.Formats.NetCdf;

/// <summary>An array of a Zarr store.</summary>
internal sealed class ZarrVariable(string path, ZarrArray array, StoredDimension[] dimensions)
    : StoredVariable(path, array.FullName, dimensions, array.Type.Number)
{
    private readonly ArrayReader _reader = new(path, array);

    public override Attributes Attributes => array.Attributes;

    public override int[]? Chunks => array.ChunkShape;

    public override void RequireReadable()
    {
        base.RequireReadable();
        _reader.RequireReadable();
    }

    public override void ReadRaw(int[] start, int[] count, Span<byte> into) => _reader.Read(start, count, into);

    public override string[]? ReadTexts()
    {
        var (kind, size, _) = array.Type;
        if (kind is not ('S' or 'U') || (long)WholeCount() * size > Limits.BlockBytes)
        {
            return null;
        }

        if (size == 1)
        {
            return ReadCharacters();
        }

        var bytes = new byte[WholeCount() * size];
        ReadRaw(new int[Dimensions.Count], Shape, bytes);
        return [.. bytes.Chunk(size).Select(text => kind == 'S' ? StoredText.Decode(text) : Encoding.UTF32.GetString(text).TrimEnd('\0'))];
    }

    public override void Release() => _reader.Release();
}
