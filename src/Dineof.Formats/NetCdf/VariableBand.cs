using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>The piece of a variable that is read, encoded and stored at one time.</summary>
internal sealed record VariableBand(DocumentVariable Variable, int Plane, int Band)
{
    public int Bytes => Variable.Bands[Band].Rows * Variable.RowBytes;

    /// <summary>The bytes of the variable that come before this band.</summary>
    public long Offset => (((long)Plane * Variable.Rows) + Variable.Bands[Band].FirstRow) * Variable.RowBytes;

    public void Read(Span<byte> into) => Variable.ReadBytes(Plane, Variable.Bands[Band].FirstRow, into[..Bytes]);

    /// <summary>The first bytes of all values, then the second ones. A map's last band is padded to the others' height.</summary>
    public Rented<byte> ReadBytePlanes()
    {
        var size = Variable.ValueSize;
        var count = Variable.Bands.Height * Variable.Columns;
        using var values = new Rented<byte>(count * size);
        Read(values.Span);
        values.Span[Bytes..].Clear();
        var planes = new Rented<byte>(count * size);
        for (var place = 0; place < size; place++)
        {
            Deflater.ExtractPlane(values.Span, size, place, planes.Span.Slice(place * count, count));
        }

        return planes;
    }
}
