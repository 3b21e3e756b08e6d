using System.Runtime.InteropServices;
using System.Text;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using PureHDF;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Writes a document as NetCDF-4: HDF5 with dimension scales, and with maps in shuffled and deflated chunks of whole rows.
/// </summary>
internal static class NetCdf4Writer
{
    /// <summary>An attribute, with its name and type, must fit in a header message of 64 KiB.</summary>
    public const int LargestAttribute = 65_000;

    public static void Write(NetCdfDocument document, string path, WriteRun run)
    {
        var file = new H5File();
        SetAttributes(file, document.Attributes, document.Dimensions.Count + document.Variables.Count);
        var sinks = document.Variables.Where(variable => variable.Dimensions.Count > 1)
            .ToDictionary(variable => variable.Name, _ => new ChunkSink());
        var scales = new Dictionary<DocumentDimension, H5Dataset>();
        foreach (var dimension in document.Dimensions)
        {
            var coordinate = document.Variables.FirstOrDefault(variable => variable.IsCoordinate && variable.Name == dimension.Name);
            var scale = coordinate is null ? new H5Dataset(new float[dimension.Length]) : Dataset(coordinate, null);
            SetAttributes(scale, coordinate?.Attributes ?? Attributes.Empty);
            scale.Attributes["CLASS"] = Text("DIMENSION_SCALE\0");
            scale.Attributes["NAME"] = Text(
                coordinate is null
                    ? $"This is a netCDF dimension but not a netCDF variable.{dimension.Length,10}\0"
                    : dimension.Name + '\0');
            scale.Attributes["_Netcdf4Dimid"] = scales.Count;
            file[dimension.Name] = scales[dimension] = scale;
        }

        foreach (var variable in document.Variables.Where(variable => !variable.IsCoordinate))
        {
            var dataset = Dataset(variable, sinks.GetValueOrDefault(variable.Name));
            SetAttributes(dataset, variable.Attributes);
            if (variable.Dimensions.Count > 0)
            {
                dataset.Attributes["DIMENSION_LIST"] =
                    variable.Dimensions.Select(along => new H5ObjectReference[] { new(scales[along]) }).ToArray();
            }

            file[variable.Name] = dataset;
        }

        using (var stream = new FileStream(path, FileMode.Create, FileAccess.ReadWrite))
        using (file.BeginWrite(stream, new(PreferCompactDatasetLayout: false)))
        {
            var bands = DocumentVariable.BandsOf(document.Variables.Where(variable => sinks.ContainsKey(variable.Name)));
            run.ForEach(
                bands.Length,
                (index, chunk) => Compress(bands[index], chunk),
                (index, chunk) => sinks[bands[index].Variable.Name].Store(bands[index], chunk));
        }

        Hdf5HeaderRepair.Apply(path);
    }

    private static void Compress(VariableBand band, Stream into)
    {
        var size = band.Variable.ValueSize;
        var count = band.Variable.Bands.Height * band.Variable.Columns;
        using var values = new Rented<byte>(count * size);
        using var shuffled = new Rented<byte>(count * size);
        band.Read(values.Span);
        values.Span[band.Bytes..].Clear();
        for (var place = 0; place < size; place++)
        {
            Deflater.ExtractPlane(values.Span, size, place, shuffled.Span.Slice(place * count, count));
        }

        Deflater.Compress(shuffled.Span, into);
    }

    private static H5Dataset Dataset(DocumentVariable variable, ChunkSink? sink) => Type.GetTypeCode(variable.Type) switch
    {
        TypeCode.SByte => Dataset<sbyte>(variable, sink),
        TypeCode.Int16 => Dataset<short>(variable, sink),
        TypeCode.Int32 => Dataset<int>(variable, sink),
        TypeCode.Single => Dataset<float>(variable, sink),
        _ => Dataset<double>(variable, sink),
    };

    private static H5Dataset Dataset<T>(DocumentVariable variable, ChunkSink? sink)
        where T : unmanaged
    {
        if (sink is not null)
        {
            uint[] chunk = [.. variable.Dimensions.Skip(2).Select(_ => 1u), (uint)variable.Bands.Height, (uint)variable.Columns];
            return new H5Dataset<T[]>([.. variable.Dimensions.Select(dimension => (ulong)dimension.Length)], chunk, sink.Creation);
        }

        var values = new T[variable.Columns];
        variable.ReadBytes(0, 0, MemoryMarshal.AsBytes(values.AsSpan()));
        return new H5Dataset(variable.Dimensions.Count == 0 ? values[0] : values);
    }

    private static void SetAttributes(H5Object target, Attributes attributes, int links = 0)
    {
        foreach (var (name, value) in NetCdfNames.Storable(attributes))
        {
            if (value is string text)
            {
                target.Attributes[name] = Text(text);
            }
            else if (Buffer.ByteLength((Array)value) <= LargestAttribute)
            {
                target.Attributes[name] = value;
            }
        }

        target.Attributes[Hdf5HeaderRepair.SpareRoomName] = new byte[Hdf5HeaderRepair.SpareRoom(links)];
    }

    /// <summary>Text as opaque bytes of its exact length, which <see cref="Hdf5HeaderRepair"/> relabels as a string.</summary>
    private static H5Attribute Text(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text.Length == 0 ? "\0" : text);
        if (bytes.Length > LargestAttribute)
        {
            // The end is kept, as that is where a history has its newest lines.
            bytes = [.. "..."u8, .. bytes[^(LargestAttribute - 3)..].SkipWhile(continuation => (continuation & 0xC0) == 0x80)];
        }

        return new(bytes, dimensions: [], new((uint)bytes.Length, Tag: ""));
    }
}
