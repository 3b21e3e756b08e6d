using System.Security.Cryptography;
using System.Text;
using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Formats.Tests.Writing;
using Dineof.Formats.Tiles;
using Dineof.Formats.Zarr;

namespace Dineof.Formats.Tests.Zarr;

/// <summary>Stores that other programs wrote are in <c>ProducerTests</c>.</summary>
public sealed class ZarrTests : IDisposable
{
    private const string HashInPython = """
        import hashlib, sys, zarr
        for path in sys.argv[1:]:
            for name, array in zarr.open_consolidated(path).arrays():
                print(name, hashlib.sha256(array[...].tobytes()).hexdigest())
        """;

    /// <summary>The shapes with thousands of maps would be as many files.</summary>
    private static readonly int[] Seeds = [0, 2, 6, 7, 8, 9, 17, 19];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_document_comes_back_and_so_does_any_box_of_it()
    {
        var random = new Random(1);
        foreach (var (document, path) in Documents())
        {
            using var file = NetCdfFile.Open(path);
            Assert.Equal(Plain(document.Attributes), Plain(file.Attributes));
            foreach (var variable in document.Variables)
            {
                var stored = file.Require(variable.Name);
                Assert.Equal(variable.Dimensions.Select(along => along.Name), stored.Dimensions.Select(along => along.Name));
                Assert.Equal(Plain(variable.Attributes.Without("_FillValue")), Plain(stored.Attributes.Without("_FillValue")));

                var (shape, size, values) = (stored.Shape, variable.ValueSize, RandomDocuments.ValuesOf(variable));
                var start = Array.ConvertAll(shape, random.Next);
                int[] count = [.. shape.Zip(start, (length, first) => random.Next(1, length - first + 1))];
                var expected = Boxes.Places(start, [.. start.Zip(count, (first, length) => first + length - 1)])
                    .Select(place => place.Zip(shape).Aggregate(0, (index, along) => (index * along.Second) + along.First))
                    .SelectMany(index => values.AsSpan(index * size, size).ToArray()).ToArray();
                var found = new byte[expected.Length];
                stored.ReadRaw(start, count, found);
                Assert.True(expected.AsSpan().SequenceEqual(found), variable.Name);
            }
        }
    }

    [Fact]
    public void Zarr_python_reads_what_is_written() => AssertRead(Needs.Python("zarr"), "-X", "utf8", "-c", HashInPython);

    [Fact]
    public void Zarrita_reads_what_is_written() => AssertRead(Needs.Tool("node"), Needs.NodeScript("hash-store.js", "zarrita"));

    [Fact]
    public void Only_the_chunks_under_a_subset_are_read_and_a_damaged_one_is_named()
    {
        var store = Cube(rows: 600, columns: 500);
        foreach (var chunk in Directory.GetFiles(Path.Combine(store, "sst"), "*.0").Where(file => Path.GetFileName(file) != "1.2.0"))
        {
            File.WriteAllText(chunk, "not a chunk");
        }

        using var source = SceneSources.Open([store], new());
        var values = new float[2];
        source.Read(1, new(450, 7, 1, 2), values);

        Assert.Equal([(1050 * 500) + 7, (1050 * 500) + 8], values);
        var message = Assert.Throws<InvalidInputException>(() => source.Read(1, new(0, 0, 1, 2), values)).Message;
        Assert.Contains("cube.zarr: the store is damaged (the chunk 1.0.0 of 'sst'", message);
    }

    [Theory]
    [InlineData(".zarray")]
    [InlineData(".zattrs")]
    [InlineData("0.0.0")]
    public void A_changed_byte_gives_values_or_a_refusal_and_never_a_crash(string name)
    {
        var store = Cube(rows: 9, columns: 40);
        var path = Path.Combine(store, "sst", name);
        var (sound, random, refusals) = (File.ReadAllBytes(path), new Random(1), 0);
        for (var trial = 0; trial < 300; trial++)
        {
            var bytes = sound[..(trial % 10 == 0 ? random.Next(1, sound.Length) : sound.Length)];
            bytes[random.Next(bytes.Length)] = name[0] == '.' ? random.GetItems("019-.[]\"ne "u8, 1)[0] : (byte)random.Next(256);
            File.WriteAllBytes(path, bytes);
            var error = Record.Exception(() =>
            {
                using var source = SceneSources.Open([store], new());
                source.Read(0, new(0, 0, 1, 1), new float[1]);
            });
            Assert.True(error is null or InvalidInputException, $"{error}");
            refusals += error is null ? 0 : 1;
        }

        Assert.InRange(refusals, 30, 300);
    }

    [Fact]
    public void Any_bytes_are_decoded_or_refused_by_BloscLZ() => Gen.Byte.Array[0, 60].ForAll(
        bytes => Assert.True(Record.Exception(() => BloscLz.Decode(bytes, new byte[100])) is null or InvalidDataException), iter: 5000);

    [Fact]
    public void The_checksum_is_CRC_32C()
    {
        Assert.Equal("123456789"u8, ByteDecoders.Checked([.. "123456789"u8, 0x83, 0x92, 0x06, 0xE3]));
        Assert.Throws<InvalidDataException>(() => ByteDecoders.Checked([.. "123456780"u8, 0x83, 0x92, 0x06, 0xE3]).Length);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Metadata_may_be_saved_by_an_editor(string encoding)
    {
        var store = Cube(rows: 3, columns: 4);
        File.WriteAllText(
            Path.Combine(store, ".zattrs"), "{\r\n\"title\": \"é NaN\", \"range\": [NaN, -Infinity]}", Encoding.GetEncoding(encoding));

        using var file = NetCdfFile.Open(store);

        Assert.Equal("é NaN", file.Attributes.Text("title"));
        Assert.Equal([double.NaN, double.NegativeInfinity], file.Attributes.Numbers("range"));
    }

    [Fact]
    public void A_store_that_was_copied_without_its_hidden_files_is_reported_as_such()
    {
        var store = Cube(rows: 3, columns: 4);
        Array.ForEach(Directory.GetFiles(store, ".z*", SearchOption.AllDirectories), File.Delete);

        Assert.Contains("with its hidden files", Assert.Throws<InvalidInputException>(() => InputList.Expand([store])).Message);
    }

    [Fact]
    public void A_plan_notices_a_chunk_that_has_gone()
    {
        var store = Cube(rows: 3, columns: 4);
        var planned = FileStamp.Of(store);
        Assert.Equal(planned, FileStamp.Of(store));

        File.Delete(Path.Combine(store, "sst", "0.0.0"));

        Assert.NotEqual(planned, FileStamp.Of(store));
    }

    /// <summary>JSON keeps a number's value, but not its type.</summary>
    private static IEnumerable<string> Plain(Attributes attributes) =>
        attributes.Select(item => $"{item.Key}={item.Value as string ?? string.Join(' ', attributes.Numbers(item.Key))}");

    private List<(NetCdfDocument Document, string Path)> Documents()
    {
        var documents = Seeds.Select(seed => (Document: RandomDocuments.Make(seed), Path: _folder[$"{seed}.zarr"])).ToList();
        documents.ForEach(each => each.Document.Save(each.Path, OutputFormat.Zarr));
        return documents;
    }

    private void AssertRead(string program, params string[] arguments)
    {
        var documents = Documents();
        var run = Programs.Run(program, [.. arguments, .. documents.Select(each => each.Path)]);

        Assert.True(run.ExitCode == 0, run.Error);
        var expected = documents.SelectMany(each => each.Document.Variables)
            .Select(variable => $"{variable.Name} {Convert.ToHexStringLower(SHA256.HashData(RandomDocuments.ValuesOf(variable)))}");
        Assert.Equal(expected.Order(), run.Output.TrimEnd().ReplaceLineEndings("\n").Split('\n').Order());
    }

    /// <summary>Two scenes whose values count up.</summary>
    private string Cube(int rows, int columns)
    {
        var document = new NetCdfDocument();
        DocumentDimension[] dimensions =
            [document.AddDimension("time", 2), document.AddDimension("y", rows), document.AddDimension("x", columns)];
        document.Add("sst", dimensions, Attributes.Empty, [.. Enumerable.Range(0, 2 * rows * columns).Select(index => (float)index)]);
        document.Save(_folder["cube.zarr"], OutputFormat.Zarr);
        return _folder["cube.zarr"];
    }
}
