using System.Text.Json;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>Reads the description of an array: <c>.zarray</c> and <c>.zattrs</c> in version 2, and <c>zarr.json</c> in version 3.</summary>
internal static class ArrayMetadata
{
    public static ZarrArray OfVersion2(string folder, string name, JsonElement json, JsonElement? attributes)
    {
        var (shape, type) = (json.Integers("shape"), ZarrType.OfVersion2(json.Require("dtype")));
        return Checked(new()
        {
            Folder = folder,
            FullName = name,
            Shape = shape,
            DimensionNames = Names(attributes?.Find(ZarrAttributes.Dimensions), shape.Length),
            Type = type,
            Version = 2,
            Attributes = Read(attributes, type),
            DeclaresFill = json.Find("fill_value") is not null,
            Fill = FillValues.Bytes(json.Find("fill_value"), type),
            FileShape = json.Integers("chunks"),
            Coding = ZarrCodecs.OfVersion2(json, shape.Length),
            KeySeparator = json.Text("dimension_separator") ?? ".",
        });
    }

    public static ZarrArray OfVersion3(string folder, string name, JsonElement json)
    {
        var (shape, type) = (json.Integers("shape"), ZarrType.OfVersion3(json.Require("data_type")));
        var (grid, keys, attributes) = (json.Require("chunk_grid"), json.Require("chunk_key_encoding"), json.Find("attributes"));
        var isRegular = grid.Text("name") == "regular";
        var fileShape = isRegular ? grid.Require("configuration").Integers("chunk_shape") : Array.ConvertAll(shape, _ => 1);
        var coding = ZarrCodecs.OfVersion3(json.Items("codecs"), fileShape);
        var keyScheme = keys.ValueKind == JsonValueKind.String ? keys.GetString() : keys.Text("name");
        var unsupported = !isRegular ? $"the chunk grid '{grid.Text("name")}'"
            : keyScheme is not ("default" or "v2") ? $"the chunk key encoding '{keyScheme}'"
            : json.Items("storage_transformers") is [var first, ..] ? $"the storage transformer '{first.Text("name")}'"
            : coding.Unsupported;
        return Checked(new()
        {
            Folder = folder,
            FullName = name,
            Shape = shape,
            DimensionNames = Names(json.Find("dimension_names") ?? attributes?.Find(ZarrAttributes.Dimensions), shape.Length),
            Type = type,
            Version = 3,
            Attributes = Read(attributes, type),
            DeclaresFill = json.Find("fill_value") is not null,
            Fill = FillValues.Bytes(json.Find("fill_value"), type),
            FileShape = fileShape,
            Coding = coding with { Unsupported = unsupported },
            KeyPrefix = keyScheme == "v2" ? null : "c",
            KeySeparator = keys.Find("configuration")?.Text("separator") ?? (keyScheme == "v2" ? "." : "/"),
        });
    }

    private static string?[] Names(JsonElement? names, int rank) =>
        names is { } given && rank > 0 ? [.. given.EnumerateArray().Select(name => name.GetString())] : new string?[rank];

    private static Attributes Read(JsonElement? attributes, ZarrType type)
    {
        var declared = FillValues.Decoded(ZarrAttributes.Read(attributes));
        return type.TimeUnit is not { } unit ? declared
            : declared.With("units", $"{unit} since 1970-01-01").With("calendar", "proleptic_gregorian").With("_FillValue", long.MinValue);
    }

    private static ZarrArray Checked(ZarrArray array)
    {
        var rank = array.Shape.Length;
        var fault = rank > Limits.Rank || array.Shape.Any(length => length < 0) ? "its shape is impossible"
            : array.FileShape.Length != rank || array.FileShape.Any(length => length <= 0) ? "its chunks do not fit its shape"
            : array.DimensionNames.Count != rank ? "the names of its dimensions do not fit its shape"
            : array.KeySeparator is not ("." or "/") ? "its separator is neither a point nor a slash"
            : null;
        return fault is null ? array : throw new InvalidDataException(fault);
    }
}
