using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>The piece of a variable that is read, encoded and stored at one time: some rows of one map, or several whole maps.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Number">Its place among the variable's chunks, with the last dimension fastest.</param>
/// <param name="Plane">The first map.</param>
/// <param name="Maps">How many.</param>
/// <param name="Band">Which of their bands.</param>
internal sealed record VariableBand(DocumentVariable Variable, int Number, int Plane, int Maps, int Band)
{
    public int Bytes => Maps * Variable.Bands[Band].Rows * Variable.RowBytes;

    /// <summary>The bytes of the variable that come before this band.</summary>
    public long Offset => (((long)Plane * Variable.Rows) + Variable.Bands[Band].FirstRow) * Variable.RowBytes;

    public void Read(Span<byte> into)
    {
        var size = Bytes / Maps;
        for (var map = 0; map < Maps; map++)
        {
            Variable.ReadBytes(Plane + map, Variable.Bands[Band].FirstRow, into.Slice(map * size, size));
        }
    }

    /// <summary>The first bytes of all values, then the second ones. A chunk at the variable's end is padded to full size.</summary>
    public Rented<byte> ReadBytePlanes()
    {
        var size = Variable.ValueSize;
        var count = Variable.Depth * Variable.Bands.Height * Variable.Columns;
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
