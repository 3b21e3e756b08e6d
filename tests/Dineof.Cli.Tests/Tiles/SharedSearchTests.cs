using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Tiles;

public sealed class SharedSearchTests : IDisposable
{
    private readonly TileJobFixture _job = new();

    private string Searches => Path.Combine(_job.Job, "tiles", "searches.bin");

    public void Dispose() => _job.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(200)]
    public void A_search_that_is_lost_or_cut_short_is_made_again_and_gives_the_same_tile(int bytesLeft)
    {
        _job.PlanAndRunAll();
        var (search, tile) = (File.ReadAllBytes(Searches), File.ReadAllBytes(_job.TilePath(1)));
        File.Delete(_job.TilePath(1));
        File.Delete(Searches);
        if (bytesLeft > 0)
        {
            File.WriteAllBytes(Searches, search[..bytesLeft]);
        }

        _job.Run(1).Succeeded();

        Assert.Equal(search, File.ReadAllBytes(Searches));
        Assert.Equal(tile, File.ReadAllBytes(_job.TilePath(1)));
    }

    [Fact]
    public void Another_plan_does_not_take_over_the_search()
    {
        _job.Plan().Succeeded();
        var first = File.ReadAllBytes(Searches);

        _job.Plan("--seed", "7", "--overwrite").Succeeded();

        Assert.NotEqual(first, File.ReadAllBytes(Searches));
    }

    [Fact]
    public void The_classic_method_shares_none()
    {
        _job.Plan("--method", "classic").Succeeded();

        Assert.False(File.Exists(Searches));
    }
}
