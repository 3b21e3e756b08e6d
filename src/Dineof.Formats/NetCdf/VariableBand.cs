namespace Dineof.Formats.NetCdf;

/// <summary>The piece of a variable that is read, encoded and stored at one time.</summary>
internal sealed record VariableBand(DocumentVariable Variable, int Plane, int Band)
{
    public int Bytes => Variable.Bands[Band].Rows * Variable.RowBytes;

    /// <summary>The bytes of the variable that come before this band.</summary>
    public long Offset => (((long)Plane * Variable.Rows) + Variable.Bands[Band].FirstRow) * Variable.RowBytes;

    public void Read(Span<byte> into) => Variable.ReadBytes(Plane, Variable.Bands[Band].FirstRow, into[..Bytes]);
}
