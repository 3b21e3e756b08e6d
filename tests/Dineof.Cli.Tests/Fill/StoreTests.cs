using Dineof.Cli.Tests.Support;
using Dineof.Formats.NetCdf;

namespace Dineof.Cli.Tests.Fill;

public sealed class StoreTests : IDisposable
{
    private readonly FillFolder _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--tile-size", "64")]
    public void A_store_holds_what_the_file_would_and_is_an_input_that_no_output_replaces(params string[] options)
    {
        var expected = _work.Fill(options).Read();
        var store = _work["out/filled.zarr"];

        DineofCommand.Succeed(["fill", _work.Input, "--output", _work["out"], "--format", "zarr", "--no-report", .. options]);

        using var file = NetCdfFile.Open(store);
        Assert.Equal(expected, file.Require("sst").ReadFloats());
        Assert.Equal(expected, _work.FillOf(store, ["--mask", $"{store}#sst", .. options]).Read());
        Assert.Contains("this is an input", DineofCommand.Refuse("fill", store, "--output", _work["out"], "--overwrite"));
        Assert.Contains("1 Zarr file", DineofCommand.Succeed("inspect", store).Output);
    }

    [Fact]
    public void Daily_products_cannot_be_stores() => Assert.Contains(
        "single files", DineofCommand.Refuse("daily", "--input", _work.Input, "--output", _work["out"], "--format", "zarr"));
}
