using System.Buffers.Binary;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tests.Reading;

/// <summary>A damaged file is read or refused by name: it never crashes the reader, hangs it, or makes it allocate without bound.</summary>
public sealed class MutationTests : IDisposable
{
    private const long MostAllocated = 8 << 20;

    private static readonly int[] Extremes = [0, 1, -1, 2, 11, 24, 255, 65_536, 4_000_000, int.MaxValue, int.MinValue];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory(Timeout = 120_000)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public async Task NetCdf3(byte version) =>
        await Task.Run(() => Mutate(RecordFile(version), version), TestContext.Current.CancellationToken);

    [Theory(Timeout = 120_000)]
    [InlineData(true, 4)]
    [InlineData(false, 8)]
    public async Task Gher(bool bigEndian, int size) =>
        await Task.Run(() => Mutate(GherBytes.Make(bigEndian, size, 7), size, first: 80), TestContext.Current.CancellationToken);

    /// <summary>Three records of a packed variable with its time and latitude, which covers every part of the header.</summary>
    private static byte[] RecordFile(byte version)
    {
        var bytes = new List<byte>([.. "CDF"u8, version]);
        void Number(long value, bool wide) => bytes.AddRange(BitConverter.GetBytes(value).Take(wide ? 8 : 4).Reverse());
        void Counts(params long[] values) => Array.ForEach(values, value => Number(value, version == 5));
        void Text(string text)
        {
            Counts(text.Length);
            bytes.AddRange(text.PadRight((text.Length + 3) & ~3, '\0').Select(letter => (byte)letter));
        }

        void List(int tag, int count)
        {
            Number(tag, wide: false);
            Counts(count);
        }

        const int Data = 800;
        Counts(3);
        List(10, 3);
        foreach (var (name, length) in new[] { ("time", 0), ("lat", 2), ("lon", 4) })
        {
            Text(name);
            Counts(length);
        }

        List(0, 0);
        List(11, 3);
        (string Name, long[] Dimensions, string Units, int Type, int Begin)[] variables =
        [
            ("lat", [1], "degrees_north", 4, Data), ("time", [0], "days since 2020-01-01", 4, Data + 8),
            ("v", [0, 1, 2], "K", 3, Data + 12),
        ];
        foreach (var (name, dimensions, units, type, begin) in variables)
        {
            Text(name);
            Counts([dimensions.Length, .. dimensions]);
            List(12, 2);
            Text("units");
            Number(2, wide: false);
            Text(units);
            Text("scale_factor");
            List(5, 1);
            Number(BitConverter.SingleToInt32Bits(0.5f), wide: false);
            Number(type, wide: false);
            Counts(0);
            Number(begin, wide: version > 1);
        }

        bytes.AddRange(new byte[Data - bytes.Count]);
        Array.ForEach([.. Enumerable.Range(0, 17)], value => Number(value, wide: false));
        return [.. bytes];
    }

    private void Mutate(byte[] original, int seed, int first = 0)
    {
        var (random, path) = (new Random(seed), _folder["mutant.nc"]);
        File.WriteAllBytes(path, original);
        Assert.InRange(Cube.Load(path).Count, 2, 3);

        const int Rounds = 800;
        var refused = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var bytes = (byte[])original.Clone();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(first, bytes.Length - 4);
                if (random.Next(2) == 0)
                {
                    bytes[at] = (byte)random.Next(256);
                }
                else
                {
                    BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(at & ~3), Extremes[random.Next(Extremes.Length)]);
                }
            }

            File.WriteAllBytes(path, random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                using var source = SceneSources.Open([path], new() { Threads = 1 });
                Assert.Equal(source.Description.Scenes.Count, SeriesLoader.Load(source, PixelWindow.Whole(source.Description.Grid)).Count);
            }
            catch (InvalidInputException refusal)
            {
                Assert.StartsWith(path, refusal.Message);
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocated);
        }

        Assert.InRange(refused, Rounds / 10, Rounds * 9 / 10);
    }
}
