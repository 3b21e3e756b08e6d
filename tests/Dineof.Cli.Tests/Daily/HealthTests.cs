using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Daily;

public sealed class HealthTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void Health_fails_before_the_first_product_and_once_products_are_stale()
    {
        Assert.Equal(1, _work.Attempt("health").ExitCode);
        _work.Run(19);
        _work.Clock.Advance(TimeSpan.FromDays(2));
        _work.Attempt("health").Succeeded();

        _work.Clock.Advance(TimeSpan.FromDays(1));

        var stale = _work.Attempt("health");
        Assert.Equal(1, stale.ExitCode);
        Assert.Contains("the newest product is of 2024-01-20, 3 days behind", stale.Error);
        _work.Attempt("health", "--max-age", "3").Succeeded();
        _work.Attempt("health", "--lag", "1").Succeeded();
    }

    [Fact]
    public void Health_fails_when_products_go_on_but_scenes_have_stopped()
    {
        _work.Clock.Advance(TimeSpan.FromDays(8));
        _work.Attempt("daily").Succeeded();

        Assert.Contains("the newest scene is of 2024-01-20, 8 days behind", _work.Attempt("health").Error);
        _work.Attempt("health", "--max-scene-age", "8").Succeeded();
    }

    [Fact]
    public void Every_metric_is_a_described_gauge_with_a_plain_number()
    {
        _work.Run(19);

        var metrics = File.ReadAllText(_work.In("metrics.prom"));

        Assert.Matches(@"^(# HELP (dineof_[a-z_]+) [^\n\\]+\n# TYPE \2 gauge\n\2 [0-9.E+-]+\n)+$", metrics);
        Assert.Contains("\ndineof_last_success_timestamp_seconds 1705730400\n", metrics);
    }
}
