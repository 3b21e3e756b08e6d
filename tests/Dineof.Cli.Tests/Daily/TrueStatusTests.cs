using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Formats;
using Dineof.Workflows;

namespace Dineof.Cli.Tests.Daily;

/// <summary>However a run fails, the status of the good run before it is not the last word.</summary>
public sealed class TrueStatusTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public TrueStatusTests() => _work.Run(18);

    private DailyJob Job => new(new(_work.Inbox), _work.Output) { Days = 3, RefitDays = 0, Report = false };

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("daily", "--window", "2")]
    [InlineData("daily", "--from", "2025-01-10")]
    [InlineData("daily", "--date", "yesterday")]
    [InlineData("daily", "--no-such-option")]
    [InlineData("daily", "--format", "zarr")]
    [InlineData("daily", "--with-transform", "log")]
    [InlineData("daily", "--config", "absent.json")]
    [InlineData("worker", "--keep-days", "2")]
    [InlineData("worker", "--schedule", "daily")]
    public void Refused_options_are_recorded(params string[] arguments) => AssertRecorded(_work.Attempt(arguments).Refused());

    [Fact]
    public void A_settings_file_with_a_wrong_key_still_says_where_the_status_is()
    {
        File.WriteAllText(_work["job.json"], new JsonObject { ["dayz"] = 3, ["output"] = _work.Output }.ToJsonString());

        AssertRecorded(DineofCommand.Refuse("daily", "--config", _work["job.json"]));
    }

    [Fact]
    public void The_library_refuses_Zarr()
    {
        var job = Job with { Product = new() { Format = OutputFormat.Zarr } };

        AssertRecorded(Assert.Throws<InvalidInputException>(() => job.Run()).Message);
        Assert.Contains("zarr cannot serve a daily job", (string)_work.Status["error"]);
    }

    [Fact]
    public void A_stop_is_recorded()
    {
        using var stop = new CancellationTokenSource();
        var context = new JobContext { Clock = _work.Clock, Cancellation = stop.Token, Logger = new LogListener("Fitting", stop.Cancel) };

        AssertRecorded(context.Describe(Assert.ThrowsAny<OperationCanceledException>(() => Job.Run(context))));
    }

    [Fact]
    public void A_killed_run_leaves_word_that_it_began_and_counts_as_a_failure()
    {
        string killed = null;
        var listener = new LogListener("Fitting", () => killed = File.ReadAllText(_work.In("status.json")));
        Job.Run(new() { Clock = _work.Clock, Logger = listener });
        Assert.Null(_work.Status["running_since"]);
        File.WriteAllText(_work.In("status.json"), killed);
        Assert.Equal("2024-01-20T06:00:00Z", (string)_work.Status["running_since"]);

        _work.Attempt("daily", "--input", _work["absent"]).Refused();

        Assert.Equal(2, (int)_work.Status["failures_in_a_row"]);
    }

    private void AssertRecorded(string message)
    {
        var status = _work.Status;
        Assert.Equal((false, 1), ((bool)status["ok"], (int)status["failures_in_a_row"]));
        Assert.Contains((string)status["error"], message);
        Assert.Equal(DailyFolders.Date(18), (string)status["latest_product"]);
        Assert.Contains("\ndineof_last_run_ok 0\n", File.ReadAllText(_work.In("metrics.prom")));
    }
}
