using Dineof.Cli.Tests.Support;
using static Dineof.Cli.Tests.Support.SyntheticCube;

namespace Dineof.Cli.Tests.Fill;

public sealed class OneSceneTests : IDisposable
{
    private readonly FillFolder _folder = new();
    private readonly string _input;

    /// <summary>The land is the last two rows.</summary>
    public OneSceneTests() => _input = OfDays(1)
        .With("sst", "degC", (t, y, x) => y >= 14 || IsCloud(t, y, x) ? double.NaN : 18 + Wave(3, y, x))
        .Save(_folder["one.nc"]);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--tile-size", "16")]
    public void Gaps_that_may_be_land_are_refused_until_a_mask_or_none_is_given(params string[] options)
    {
        var mask = OfDays(1).With("sea", "1", (_, y, _) => y < 14 ? 1 : 0).Save(_folder["mask.nc"]);

        Assert.Contains("its gaps cannot be told from land", _folder.Refuse(_input, options));
        Assert.Equal(14 * Columns, _folder.FillOf(_input, [.. options, "--mask", mask]).Read().Count(float.IsFinite));
        Assert.Equal(Rows * Columns, _folder.FillOf(_input, [.. options, "--mask", "none"]).Read().Count(float.IsFinite));
    }

    [Fact]
    public void It_gets_members_and_a_report_with_no_course_in_time()
    {
        DineofCommand.Succeed("fill", _input, "--mask", "none", "--members", "3", "--output", _folder["out"]);

        var members = TestScenes.Read(_folder["out/members.nc"], "sst");
        Assert.Equal(3, members.Where((_, index) => index % (Rows * Columns) == Index(0, 1, 1)).Distinct().Count());
        var report = File.ReadAllText(_folder["out/report.html"]);
        Assert.Contains("A single scene is kriged", report);
        Assert.DoesNotContain("through time", report);
    }
}
