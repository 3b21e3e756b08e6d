using Dineof.Filling;

namespace Dineof.Tests.Filling;

public sealed class FillMemoryTests
{
    /// <summary>The peaks are those of the command on synthetic seas, in megabytes of resident memory.</summary>
    [Theory]
    [InlineData(67_600, 67_600, 90, 1, FillMethod.Multiscale, 301)]
    [InlineData(67_600, 67_600, 90, 48, FillMethod.Multiscale, 632)]
    [InlineData(360_000, 18_000, 100, 1, FillMethod.Multiscale, 280)]
    [InlineData(360_000, 18_000, 100, 48, FillMethod.Multiscale, 733)]
    [InlineData(490_000, 400_000, 6, 1, FillMethod.Multiscale, 327)]
    [InlineData(490_000, 490_000, 1, 1, FillMethod.Multiscale, 256)]
    [InlineData(313_600, 250_000, 60, 8, FillMethod.Multiscale, 826)]
    [InlineData(313_600, 250_000, 60, 1, FillMethod.Classic, 374)]
    public void The_estimate_is_within_a_quarter_of_the_peak(int pixels, int sea, int scenes, int threads, FillMethod method, int peak)
    {
        var bytes = FillMemory.Estimate(new(pixels, scenes) { SeaPixels = sea }, new() { Threads = threads, Method = method });

        Assert.InRange(bytes / 1e6 / peak, 0.75, 1.25);
    }

    [Theory]
    [InlineData(36, 8759, 252)]
    [InlineData(300, 2000, 403)]
    [InlineData(30, 80_000, 907)]
    public void So_is_that_of_stations(int stations, int steps, int peak)
    {
        var bytes = FillMemory.Estimate(new(stations, steps) { IsOfStations = true }, new() { Threads = 2 });

        Assert.InRange((bytes + FillMemory.OfStations(stations, steps, members: 0)) / 1e6 / peak, 0.75, 1.25);
    }
}
