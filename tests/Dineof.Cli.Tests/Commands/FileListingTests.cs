using Dineof.Cli.Commands;

namespace Dineof.Cli.Tests.Commands;

public sealed class FileListingTests
{
    [Fact]
    public void A_further_variable_is_described_beside_the_main_one_and_an_unknown_file_comes_last()
    {
        Assert.Equal(
            [
                "  filled/      values with their gaps filled",
                "  filled_chl/  values with their gaps filled",
                "  error/       the errors, as one standard deviation",
                "  report.html  pictures: open it in a browser",
                "  a.nc",
            ],
            FileListing.Of(["error/", "filled_chl/", "filled/", "a.nc", "report.html"]));
    }
}
