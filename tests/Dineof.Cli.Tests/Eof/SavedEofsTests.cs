using Dineof.Formats.Eofs;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using static Dineof.Cli.Tests.Eof.EofRuns;

namespace Dineof.Cli.Tests.Eof;

public sealed class SavedEofsTests : IDisposable
{
    private readonly EofRuns _runs = new();

    public void Dispose() => _runs.Dispose();

    [Theory]
    [InlineData(false, "--weights area --detrend --seasonal-harmonics 2 --standardize --scaling divided")]
    [InlineData(false, "--transform log --varimax --scaling std --no-center")]
    [InlineData(false, "--complex hilbert --lags 3")]
    [InlineData(true, "--complex vector --scaling rms")]
    [InlineData(true, "--lags 2 --detrend --with-transform log")]
    public void The_analysed_scenes_project_on_their_saved_modes_exactly(bool withSecond, string options)
    {
        string[] inputs =
            ["eof", _runs.Cube("u", Field()), .. withSecond ? ["--with", _runs.Cube("v", Field(phase: 1))] : Array.Empty<string>()];
        var analysis = _runs.Run([.. inputs, "--modes", "4", "--reconstruct", "1-2", .. options.Split(' ')]);

        var projection = _runs.Run([.. inputs, "--use-modes", Path.Combine(analysis, "eofs.nc"), "--reconstruct", "1-2"]);

        var last = withSecond ? "v" : "u";
        AssertClose(Read(analysis, "pc"), Read(projection, "pc", "projection.nc"), 1e-7);
        AssertClose(Read(analysis, last, "reconstruction.nc"), Read(projection, last, "reconstruction.nc"), 1e-5);
    }

    [Fact]
    public void One_later_cloudy_scene_is_completed_from_the_modes()
    {
        var modes = Path.Combine(_runs.Run("eof", _runs.Cube("sst", Field()), "--detrend", "--modes", "3"), "eofs.nc");

        var output = _runs.Run(
            "eof", _runs.Cube("new", Field(1, first: 55, hidden: (p, _) => p < 24)), "--use-modes", modes, "--reconstruct", "all");

        Assert.Equal([23 / 47.0], Read(output, "clear_fraction", "projection.nc"));
        AssertClose(Field(1, first: 55).Scenes[0].Select(value => (double)value), Read(output, "new", "reconstruction.nc"), 0.1);
    }

    [Fact]
    public void Modes_that_do_not_fit_the_scenes_are_refused()
    {
        var cube = _runs.Cube("sst", Field());
        var modes = Path.Combine(_runs.Run("eof", cube), "eofs.nc");

        Assert.Contains("6 by 8", _runs.Refuse("eof", cube, "--use-modes", modes, "--bbox", "10,30,12,32"));
        Assert.Contains("not K", _runs.Refuse("eof", _runs.Cube("kelvin", Field(), "K"), "--use-modes", modes));
        Assert.Contains("--with", _runs.Refuse("eof", cube, "--with", cube, "--use-modes", modes));
        Assert.Contains("--detrend cannot", _runs.Refuse("eof", cube, "--use-modes", modes, "--detrend"));
        Assert.Contains("does not hold an EOF analysis", _runs.Refuse("eof", cube, "--use-modes", cube));
    }

    [Theory]
    [InlineData(EofsFile.Version + 1, "format version 2")]
    [InlineData(EofsFile.Version, "incomplete")]
    public void A_newer_or_damaged_file_is_refused(int version, string cause)
    {
        var document = new NetCdfDocument { Attributes = Attributes.Empty.With(EofsFile.VersionAttribute, version) };
        document.Add("x", [document.AddDimension("x", 1)], Attributes.Empty, [1.0]);
        document.Save(_runs.Folder["other.nc"]);

        Assert.Matches($"other.nc.*{cause}", _runs.Refuse("eof", _runs.Cube("sst", Field()), "--use-modes", _runs.Folder["other.nc"]));
    }
}
