using System.Text.Json;

namespace Dineof.Formats.Zarr;

/// <summary>Reads an array's list of codecs. One that is unknown is only noted, as that array may never be read.</summary>
internal static class ZarrCodecs
{
    private const string Sharding = "sharding_indexed";

    public static ChunkCoding OfVersion2(JsonElement array, int rank)
    {
        var dimensions = Enumerable.Range(0, rank);
        var type = array.Require("dtype");
        var coding = new ChunkCoding([.. array.Text("order") == "F" ? dimensions.Reverse() : dimensions])
        {
            IsBigEndian = type.ValueKind == JsonValueKind.String && type.GetString() is ['>', ..],
        };
        var codecs = array.Find("compressor") is { } compressor ? [.. array.Items("filters"), compressor] : array.Items("filters");
        return codecs.Aggregate(coding, (earlier, codec) => Add(earlier, codec.Text("id") ?? "", codec));
    }

    public static ChunkCoding OfVersion3(List<JsonElement> codecs, int[] shape)
    {
        if (codecs is [var only] && NameOf(only) == Sharding)
        {
            return OfShards(only.Require("configuration"), shape);
        }

        return Chain(codecs, shape.Length);
    }

    private static string NameOf(JsonElement codec) =>
        (codec.ValueKind == JsonValueKind.String ? codec.GetString() : codec.Text("name")) ?? "";

    private static ChunkCoding Chain(List<JsonElement> codecs, int rank) => codecs.Aggregate(
        new ChunkCoding([.. Enumerable.Range(0, rank)]),
        (earlier, codec) => Add(earlier, NameOf(codec), codec.Find("configuration") ?? default));

    private static ChunkCoding OfShards(JsonElement settings, int[] shard)
    {
        var chunk = settings.Integers("chunk_shape");
        if (chunk.Length != shard.Length || chunk.Any(length => length <= 0))
        {
            throw new InvalidDataException("the chunks do not fit the shards");
        }

        var index = settings.Items("index_codecs");
        var names = index.ConvertAll(NameOf);
        var coding = Chain(settings.Items("codecs"), shard.Length) with
        {
            Shards = new(chunk, settings.Text("index_location") == "start", Chain(index, 0).IsBigEndian, names.Contains("crc32c")),
        };
        return names.Find(name => name is not ("bytes" or "crc32c")) is { } other ? coding.Refusing($"the codec '{other}' in an index")
            : shard.Zip(chunk).Any(pair => pair.First % pair.Second != 0) ? coding.Refusing("shards that end within a chunk")
            : coding;
    }

    private static ChunkCoding Add(ChunkCoding coding, string name, JsonElement settings) => name.Replace("numcodecs.", "") switch
    {
        "bytes" or "endian" => coding with { IsBigEndian = settings.Text("endian") == "big" },
        "transpose" => coding with { Order = Transposed(coding.Order, settings) },

        // These round values, and leave nothing to undo.
        "bitround" => coding,
        "quantize" when settings.Text("astype") is null || settings.Text("astype") == settings.Text("dtype") => coding,
        "blosc" when settings.Text("cname") is "snappy" => coding.Refusing("the codec 'blosc' with snappy"),
        Sharding => coding.Refusing($"the codec '{Sharding}' within or beside another"),
        var plain when ByteDecoders.Find(plain, settings) is { } decoder => coding with { Steps = [.. coding.Steps, decoder] },
        _ => coding.Refusing($"the codec '{name}'"),
    };

    private static int[] Transposed(int[] order, JsonElement settings)
    {
        var places = Enumerable.Range(0, order.Length);

        // Early writers give the letters of version 2.
        int[] wanted = settings.Require("order").ValueKind != JsonValueKind.String ? settings.Integers("order")
            : [.. settings.Text("order") == "F" ? places.Reverse() : places];
        return wanted.Order().SequenceEqual(places)
            ? Array.ConvertAll(wanted, place => order[place])
            : throw new InvalidDataException("the order of 'transpose' does not name each dimension once");
    }
}
