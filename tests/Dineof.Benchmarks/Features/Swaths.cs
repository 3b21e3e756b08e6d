using Dineof.Cli.Tests.Observations;
using Dineof.Formats;

namespace Dineof.Benchmarks.Features;

/// <summary>Two half-cloudy granules a day, with pixels of 0.015°.</summary>
internal sealed record Swaths(int Days) : ISyntheticInput
{
    /// <summary>Cells that are smaller than the pixels, so that many stay empty.</summary>
    public const string FineGrid = "10,29.5,13,32.5,0.01";

    public string Argument => "granules";

    public long Values => 300L * 300 * Days;

    public void Write(string folder)
    {
        var random = new Random(Cube.Seed);
        foreach (var pass in Enumerable.Range(0, 2 * Days))
        {
            new SyntheticSwath(new DateTime(2024, 1, 1, 1, 30, 0).AddHours(12 * pass))
            {
                Lines = 260,
                Pixels = 260,
                PixelSize = 0.015,
                Heading = 10 + (5 * random.NextDouble()),
                Temperature = (latitude, longitude) => Math.Sin((3 * latitude) + pass) * Math.Sin((4 * longitude) + (2 * pass)) > 0
                    ? double.NaN
                    : 320 - latitude + Math.Sin((5 * longitude) + (0.1 * pass)) + (0.2 * random.NextDouble()),
            }.Save(Path.Combine(folder, Argument), OutputFormat.NetCdf);
        }
    }
}
