using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>Writes a document as NetCDF-3. Every value's place is known beforehand, so each thread writes its own bands.</summary>
internal static class NetCdf3Writer
{
    public static void Write(NetCdfDocument document, string path, WriteRun run, long sizeLimit = NetCdf3Layout.SizeLimit)
    {
        var layout = new NetCdf3Layout(document.Variables, sizeLimit);
        var header = NetCdf3HeaderEncoder.Encode(document, layout);
        var start = header.Length;
        using var file = File.OpenHandle(path, FileMode.Create, FileAccess.Write);
        RandomAccess.Write(file, header, 0);
        RandomAccess.SetLength(file, start + layout.Bytes);

        var bands = DocumentVariable.BandsOf(document.Variables);
        run.ForEach(bands.Length, index =>
        {
            var band = bands[index];
            using var bytes = new Rented<byte>(band.Bytes);
            band.Read(bytes.Span);
            NumberTypes.SwapBytes(bytes.Span, band.Variable.ValueSize);

            // A band of a record variable of one or two dimensions spans many records.
            var step = (int)Math.Min(band.Bytes, layout.ContiguousBytes(band.Variable));
            for (var done = 0; done < band.Bytes; done += step)
            {
                RandomAccess.Write(file, bytes.Span.Slice(done, step), start + layout.Position(band.Variable, band.Offset + done));
            }

            Disk.KeepUp(file, index);
        });
        Disk.Begin(file);
    }
}
