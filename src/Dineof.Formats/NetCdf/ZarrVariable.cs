using System.Text;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Zarr;

namespace Dineof.Formats.NetCdf;

/// <summary>An array of a Zarr store.</summary>
internal sealed class ZarrVariable : StoredVariable
{
    private readonly ZarrArray _array;
    private readonly ZarrGaps _gaps;
    private readonly ArrayReader _reader;

    public ZarrVariable(string path, ZarrArray array, StoredDimension[] dimensions)
        : base(path, array.FullName, dimensions, array.Type.Number)
    {
        _array = array;
        _gaps = new(path, array);
        _reader = new(path, array, () => Type is null ? array.Fill : _gaps.OfMissingChunk(Unpacking));
    }

    public override Attributes Attributes => _gaps.Attributes;

    public override int[]? Chunks => _array.ChunkShape;

    public override IEnumerable<string> Decoding => _gaps.IsInDoubt(Unpacking)
        ? ["Chunks that are not in the store are gaps, unless its fill value is a usual value in the others, as 0 is in rain."]
        : [];

    public override void RequireReadable()
    {
        base.RequireReadable();
        _reader.RequireReadable();
    }

    public override void ReadRaw(int[] start, int[] count, Span<byte> into) => _reader.Read(start, count, into, Sweep);

    public override string[]? ReadTexts()
    {
        var (kind, size, _) = _array.Type;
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
