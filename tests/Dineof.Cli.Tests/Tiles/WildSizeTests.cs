using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Tiles;

public sealed class WildSizeTests
{
    /// <summary>The store has no chunks, so that only its shape can be what is refused.</summary>
    [Theory]
    [InlineData("4000000, 4000000, 4000000", "which is too many")]
    [InlineData("10, 100000, 100000", "too many for one job")]
    [InlineData("20000, 30000, 30000", "too many for one job")]
    [InlineData("10, 20000, 20000", "Raise --tile-size")]
    public void A_plan_that_could_never_be_run_is_refused_before_anything_is_read(string shape, string words)
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["z/sst"]);
        File.WriteAllText(folder["z/.zgroup"], """{ "zarr_format": 2 }""");
        File.WriteAllText(folder["z/sst/.zattrs"], """{ "_ARRAY_DIMENSIONS": ["time", "lat", "lon"] }""");
        File.WriteAllText(folder["z/sst/.zarray"], $$"""
            { "zarr_format": 2, "shape": [{{shape}}], "chunks": [1, 1, 1], "dtype": "<f4", "compressor": null, "fill_value": "NaN",
              "order": "C", "filters": null }
            """);

        Assert.Contains(words, DineofCommand.Refuse("tiles", "plan", folder["z"], "--tile-size", "16", "--output", folder["job"]));
        DineofCommand.Refuse("fill", folder["z"], "--tile-size", "16", "--output", folder["job"]);
        Assert.False(Directory.Exists(folder["job"]));
    }
}
