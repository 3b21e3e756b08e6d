using System.Buffers.Binary;

namespace Dineof.Formats.Tests.Reading;

/// <summary>Damages a sound file in seeded ways. Each copy must be read, or refused by name, within a cap on memory.</summary>
internal static class Fuzzer
{
    /// <summary>A round takes about a millisecond. This only turns an endless loop into a failure.</summary>
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(1);

    private static readonly int[] Extremes = [0, 1, -1, 2, 11, 24, 255, 65_536, 4_000_000, 1 << 30, int.MaxValue, int.MinValue];

    private static readonly string[] Tokens =
    [
        "\"", "'", ",", ";", "\n", "\0", "#", "(", ")", "[", ":", "=", "-", "1e999", "NaN", "99999999999", "9999-12-31", "0001-01-01", "é",
    ];

    /// <summary>DINEOF_FUZZ multiplies the rounds, for a longer search by hand.</summary>
    private static int Effort => int.TryParse(Environment.GetEnvironmentVariable("DINEOF_FUZZ"), out var effort) ? effort : 1;

    /// <summary>Overwrites bytes and words. Only places near something other than zeros are hit, as HDF5 pads its structures.</summary>
    public static Func<Random, byte[]> Binary(byte[] original, int first = 0)
    {
        int[] places = [.. Enumerable.Range(first, original.Length - 4 - first).Where(at => IsNearContent(original, at))];
        return random =>
        {
            var bytes = (byte[])original.Clone();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = places[random.Next(places.Length)];
                var extreme = Extremes[random.Next(Extremes.Length)];
                switch (random.Next(4))
                {
                    case 0:
                        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(at & ~3), extreme);
                        break;
                    case 1:
                        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(at), extreme);
                        break;
                    default:
                        bytes[at] = (byte)random.Next(256);
                        break;
                }
            }

            return random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
        };
    }

    /// <summary>Replaces stretches of text with marks and numbers that parsers care about.</summary>
    public static Func<Random, byte[]> Text(string original) => random =>
    {
        var text = original;
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length);
            var token = random.Next(3) == 0 ? $"{random.Next(10)}" : Tokens[random.Next(Tokens.Length)];
            text = text[..at] + token + text[Math.Min(text.Length, at + random.Next(12))..];
        }

        return System.Text.Encoding.UTF8.GetBytes(text);
    };

    public static async Task Run(string path, Func<Random, byte[]> damage, Action read, int rounds, long mostBytes = 8 << 20)
    {
        var refused = 0;
        for (var round = 0; round < rounds * Effort; round++)
        {
            File.WriteAllBytes(path, damage(new(round)));
            var (error, allocated) = await Task.Run(() => Attempt(read)).WaitAsync(Hang);
            Assert.True(error is null || (error is InvalidInputException && error.Message.Contains(path)), $"Round {round}: {error}");
            Assert.True(allocated <= mostBytes, $"Round {round} allocated {allocated:N0} bytes. {error}");
            refused += error is null ? 0 : 1;
        }

        // Otherwise the damage would be missing the parser, or the sound file would not be sound.
        Assert.InRange(refused, rounds * Effort / 20, (rounds * Effort) - 1);
    }

    private static (Exception Error, long Allocated) Attempt(Action read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Record.Exception(read);
        return (error, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static bool IsNearContent(byte[] bytes, int at) => bytes.AsSpan(Math.Max(0, at - 8)..(at + 4)).ContainsAnyExcept((byte)0);
}
