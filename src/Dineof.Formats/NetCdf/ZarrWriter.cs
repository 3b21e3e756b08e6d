using System.Text.Json.Nodes;
using Dineof.Formats.Writing;
using Dineof.Formats.Zarr;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Writes a document as a Zarr store, as xarray does. It is of version 2, which old and new readers take, with consolidated metadata.
/// A chunk is a <see cref="VariableBand"/>.
/// </summary>
internal static class ZarrWriter
{
    private const string FillValue = "_FillValue";

    /// <param name="document">What to write.</param>
    /// <param name="path">The new folder.</param>
    /// <param name="run">The threads, progress and cancellation.</param>
    public static void Write(NetCdfDocument document, string path, WriteRun run)
    {
        var metadata = new JsonObject
        {
            [".zgroup"] = new JsonObject { ["zarr_format"] = 2 },
            [".zattrs"] = ZarrAttributes.Write(NetCdfNames.Storable(document.Attributes)),
        };
        Directory.CreateDirectory(path);
        foreach (var variable in document.Variables)
        {
            Directory.CreateDirectory(Path.Combine(path, variable.Name));
            metadata[$"{variable.Name}/.zarray"] = DescribeArray(variable);
            metadata[$"{variable.Name}/.zattrs"] = DescribeAttributes(variable);
        }

        var bands = DocumentVariable.BandsOf(document.Variables);
        run.ForEach(
            bands.Length,
            (index, into) => Compress(bands[index], into),
            (index, chunk) => File.WriteAllBytes(Path.Combine(path, bands[index].Variable.Name, KeyOf(bands[index])), chunk.Span));
        foreach (var (name, json) in metadata)
        {
            ZarrJson.Write(path, name, json ?? new JsonObject());
        }

        var consolidated = new JsonObject { ["zarr_consolidated_format"] = 1, ["metadata"] = metadata };
        ZarrJson.Write(path, ".zmetadata", consolidated);
    }

    private static JsonObject DescribeArray(DocumentVariable variable)
    {
        var kind = variable.Type == typeof(float) || variable.Type == typeof(double) ? 'f' : 'i';
        return new()
        {
            ["zarr_format"] = 2,
            ["shape"] = new JsonArray([.. variable.Dimensions.Select(dimension => JsonValue.Create(dimension.Length))]),
            ["chunks"] = new JsonArray([.. variable.Chunk.Select(length => JsonValue.Create(length))]),
            ["dtype"] = $"{(variable.ValueSize == 1 ? '|' : '<')}{kind}{variable.ValueSize}",
            ["order"] = "C",
            ["fill_value"] = variable.Attributes[FillValue] is Array { Length: > 0 } fill ? ZarrAttributes.Number(fill.GetValue(0)) : null,
            ["filters"] = null,
            ["compressor"] = new JsonObject { ["id"] = "blosc", ["cname"] = "zlib", ["clevel"] = 1, ["shuffle"] = 1, ["blocksize"] = 0 },
        };
    }

    private static JsonObject DescribeAttributes(DocumentVariable variable)
    {
        var attributes = ZarrAttributes.Write(NetCdfNames.Storable(variable.Attributes.Without(FillValue)));
        attributes[ZarrAttributes.Dimensions] = new JsonArray([.. variable.Dimensions.Select(along => JsonValue.Create(along.Name))]);
        return attributes;
    }

    /// <summary>The chunk's index along each dimension, between points.</summary>
    private static string KeyOf(VariableBand band)
    {
        var indices = new Stack<int>([0, band.Band]);
        var plane = band.Plane;
        foreach (var (dimension, chunk) in band.Variable.Dimensions.Zip(band.Variable.Chunk).SkipLast(2).Reverse())
        {
            indices.Push(plane % dimension.Length / chunk);
            plane /= dimension.Length;
        }

        return string.Join('.', indices.TakeLast(Math.Max(1, band.Variable.Dimensions.Count)));
    }

    private static void Compress(VariableBand band, MemoryStream into)
    {
        using var planes = band.ReadBytePlanes();
        Blosc.Encode(planes.Span, band.Variable.ValueSize, into);
    }
}
