using System.IO.Compression;
using System.Runtime.InteropServices;
using CsCheck;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using PureHDF;
using PureHDF.Filters;

namespace Dineof.Formats.Tests.Reading;

public sealed class DecodingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Vector_decoding_equals_scalar_decoding_at_every_length() =>
        Gen.Select(Gen.Enum<NumberType>(), Gen.Int[0, 256], Gen.Int, Gen.Bool, Gen.Bool).ForAll(
            (type, count, seed, packed, single) =>
            {
                var raw = new byte[(count + 1) * type.Size()];
                new Random(seed).NextBytes(raw);
                var unpacking = new Unpacking(type)
                {
                    Missing = [type.At(raw, count / 2), 0.1],
                    Lowest = -100.3,
                    Highest = seed % 2 == 0 ? 30_000.7 : double.MaxValue,
                    Scale = packed ? 0.013f : 1,
                    Offset = packed ? 273.15f : 0,
                    InSinglePrecision = single && (type.Size() <= 2 || type == NumberType.Float32),
                };
                var values = new float[count];
                unpacking.Decode(raw.AsSpan(0, count * type.Size()), values);
                Assert.Equal(
                    unpacking.ToDoubles(raw)[..count].Select(value => float.IsFinite((float)value) ? (float)value : float.NaN), values);
            },
            iter: 600);

    [Fact]
    public void Byte_planes_are_joined_at_every_length() =>
        Gen.Select(Gen.Byte.Array[0, 600], Gen.Int[0, 3].Select(power => 1 << power), Gen.Bool).ForAll(
            (planes, size, highFirst) =>
            {
                var (joined, count) = (new byte[planes.Length], planes.Length / size);
                BytePlanes.Join(planes, joined, size, highFirst);
                var expected = planes.Select(
                    (same, i) => i >= count * size ? same : planes[((highFirst ? size - 1 - (i % size) : i % size) * count) + (i / size)]);
                Assert.Equal(expected, joined);
            },
            iter: 300);

    [Theory]
    [InlineData(true, 4, 1024, false, false)]
    [InlineData(false, 4, 7, false, true)]
    [InlineData(true, 8, 10, true, false)]
    [InlineData(false, 8, 1, false, false)]
    public void GHER_files_are_read_in_either_order_and_any_record_length(
        bool bigEndian, int size, int perRecord, bool matlab, bool gzipped)
    {
        var bytes = GherBytes.Make(bigEndian, size, perRecord, matlab);
        File.WriteAllBytes(_folder["sst.gher"], gzipped ? Gzip(bytes) : bytes);
        using var source = SceneSources.Open([_folder.Root], new());
        var part = SeriesLoader.Load(source, new(1, 1, 2, 2), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal([[6, float.NaN, 11, 12], [21, 22, 26, 27]], part.Scenes);
        Assert.Equal(Enumerable.Range(15, 15).Select(number => (float)number), Cube.Load(_folder.Root).Scenes[1]);
    }

    [Fact]
    public void A_gzip_file_is_unpacked_only_up_to_the_limit()
    {
        File.WriteAllBytes(_folder["zeros.gz"], Gzip(new byte[40 << 20]));
        using (var spilled = InputFile.Open(_folder["zeros.gz"]))
        {
            Assert.Equal((40 << 20, true), (spilled.Length, spilled.Stream is FileStream));
        }

        Assert.Contains("limit", Assert.Throws<InvalidInputException>(() => InputFile.Open(_folder["zeros.gz"], 1 << 20)).Message);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\uFEFF <!DOCTYPE html>", "sign-in")]
    [InlineData("\u000e\u0003\u0013\u0001", "HDF4")]
    [InlineData("BZh91AY", "bzip2")]
    [InlineData("GRIB", "GRIB")]
    [InlineData("CDF\u0001", "cut short")]
    [InlineData("date,sst", "not a NetCDF, GeoTIFF or GHER")]
    public void Other_files_are_refused_for_what_they_are(string content, string words)
    {
        File.WriteAllText(_folder["a.nc"], content);
        Assert.Contains(words, Cube.Refusal(_folder["a.nc"]));
    }

    [Fact]
    public void Plain_HDF5_is_read_by_the_lengths_of_its_datasets()
    {
        float[,] values = { { 1, 2, 3 }, { 4, 5, 6 } };
        var sst = new H5Dataset(values, chunks: [1, 3], datasetCreation: new(Filters: [ShuffleFilter.Id, DeflateFilter.Id]));
        new H5File { ["sst"] = sst, ["lon"] = new[] { 7.0, 8 }, ["lat"] = new[] { 40.0, 41, 42 } }.Write(_folder["a.h5"]);
        Assert.Equal([1f, 4, 2, 5, 3, 6], Cube.Load(_folder["a.h5"]).Scenes[0]);
    }

    [Fact]
    public void Zstandard_chunks_are_read()
    {
        // The filter is written under a private number, as the real one is taken by the decoder, and then renumbered.
        H5Filter.Register(new ZstandardEncoder());
        var sst = new H5Dataset(
            new short[,] { { 1, 2, 3 }, { 4, 5, 6 } }, chunks: [1, 3], datasetCreation: new(Filters: [ZstandardEncoder.Id]));
        new H5File { ["sst"] = sst }.Write(_folder["a.h5"]);
        var bytes = File.ReadAllBytes(_folder["a.h5"]);
        MemoryMarshal.Write(bytes.AsSpan(bytes.AsSpan().IndexOf(BitConverter.GetBytes(ZstandardEncoder.Id))), (ushort)32015);
        var header = bytes.AsSpan(0, bytes.AsSpan().IndexOf(BitConverter.GetBytes((ushort)32015))).LastIndexOf("OHDR"u8);
        var end = header + 14 + BitConverter.ToInt32(bytes, header + 6);
        MemoryMarshal.Write(bytes.AsSpan(end), Hdf5.Lookup3.Hash(bytes.AsSpan(header..end)));
        File.WriteAllBytes(_folder["a.h5"], bytes);
        Assert.Equal([1f, 2, 3, 4, 5, 6], Cube.Load(_folder["a.h5"]).Scenes[0]);
    }

    [Fact]
    public void A_block_cannot_expand_beyond_its_size()
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(new byte[1000]);
        }

        Assert.Equal(1000, Decompression.Deflate(packed.ToArray(), new byte[1000]));
        Assert.Throws<InvalidDataException>(() => Decompression.Deflate(packed.ToArray(), new byte[999]));
    }

    [Fact]
    public void Groups_nested_beyond_the_limit_are_refused()
    {
        var nested = Enumerable.Range(0, Limits.GroupDepth + 1).Aggregate(new H5Group(), (inner, _) => new H5Group { ["g"] = inner });
        new H5File { ["g"] = nested }.Write(_folder["deep.nc"]);
        Assert.Contains("nested groups", Assert.Throws<InvalidInputException>(() => NetCdfFile.Open(_folder["deep.nc"])).Message);
    }

    [Fact]
    public void A_damaged_chunk_is_refused_or_on_request_becomes_an_empty_scene()
    {
        var random = new Random(1);
        double[] axis = [.. Enumerable.Range(0, 90).Select(index => (double)index)];
        var path = new Cube([0], axis, axis).With("v", (_, _, _) => random.NextSingle())
            .Save(_folder["a.nc"], OutputFormat.NetCdf);
        var bytes = File.ReadAllBytes(path);
        MemoryMarshal.Write(bytes.AsSpan(bytes.Length * 2 / 3), 0x5555_5555_5555_5555);
        File.WriteAllBytes(path, bytes);

        Assert.Contains("damaged", Cube.Refusal(path));
        var skipped = new List<string>();
        Assert.Equal(0, Cube.Load(path, new() { OnSkipped = refusal => skipped.Add(refusal.Path) }).SeaPixels);
        Assert.Equal([path], skipped);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private sealed class ZstandardEncoder : IH5Filter
    {
        public const ushort Id = 50_123;

        public ushort FilterId => Id;

        public string Name => "zstd";

        public Memory<byte> Filter(FilterInfo info)
        {
            using var compressor = new ZstdSharp.Compressor();
            return compressor.Wrap(info.Buffer.Span).ToArray();
        }

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object> options) => [3];
    }
}
