using Dineof.Cli.Results;

namespace Dineof.Cli.Tests.Results;

public sealed class FileListingTests
{
    [Fact]
    public void A_further_variable_is_described_beside_the_main_one_and_an_unknown_file_comes_last()
    {
        using var folder = new TempFolder();
        Array.ForEach(["error", "filled_chl", "filled"], name => Directory.CreateDirectory(folder[Path.Combine("out", name)]));
        Array.ForEach(["a.nc", "report.html"], name => File.WriteAllText(folder[Path.Combine("out", name)], ""));

        Assert.Equal(
            [
                "  filled/      values with their gaps filled",
                "  filled_chl/  values with their gaps filled",
                "  error/       the errors, as one standard deviation",
                "  report.html  pictures: open it in a browser",
                "  a.nc",
            ],
            FileListing.Of(folder["out"]).Select(line => line.Replace('\\', '/')));
    }
}
