using Dineof.Cli.Tests.Support;
using Dineof.Workflows.Daily;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dineof.Cli.Tests.Daily;

public sealed class DailyFailureTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void A_failed_run_exits_with_an_error_says_so_in_the_status_and_keeps_the_products()
    {
        _work.Run(18);
        var before = _work.Snapshot();
        _work.Clock.Advance(TimeSpan.FromHours(1));
        Directory.Delete(_work.Inbox, recursive: true);

        _work.Attempt("daily").Refused();
        var message = _work.Attempt("daily").Refused();

        Assert.Equal(before, _work.Snapshot());
        Assert.Contains((string)_work.Status["error"], message);
        Assert.Equal((false, 2), ((bool)_work.Status["ok"], (int)_work.Status["failures_in_a_row"]));
        Assert.Equal(
            ("2024-01-20T06:00:00Z", "2024-01-19"), ((string)_work.Status["last_success"], (string)_work.Status["latest_product"]));
        Assert.Contains("\ndineof_last_run_ok 0\n", File.ReadAllText(_work.In("metrics.prom")));
    }

    [Fact]
    public void A_second_run_is_turned_away_while_the_first_holds_the_folder()
    {
        using (DailyFolder.Claim(_work.Output, NullLogger.Instance))
        {
            var second = Programs.Run(DineofCommand.Executable, "daily", "--input", _work.Inbox, "--output", _work.Output);

            Assert.Equal(1, second.ExitCode);
            Assert.Contains("another run is at work", second.Error);
            Assert.Equal([".lock"], Directory.GetFileSystemEntries(_work.Output).Select(Path.GetFileName));
        }

        _work.Run(19);
    }

    [Fact]
    public void An_output_that_cannot_be_a_folder_is_refused_by_name()
    {
        File.WriteAllText(_work.Output, "a file");

        Assert.Contains($"{_work.Output}: this is a file", _work.Attempt("daily").Refused());
    }

    [Fact]
    public void A_read_only_folder_is_refused_by_name()
    {
        var result = OnSmallDisk("""mount -o remount,ro,bind "$disk" && daily 2024-01-20""");

        Assert.Contains($"{_work.Output}: the folder cannot be written", result.Refused());
    }

    [Fact]
    public void A_full_disk_fails_the_run_and_changes_no_product_and_the_next_run_recovers()
    {
        // The room left holds the status and about one product, so the run fails after it has finished some of its files.
        var result = OnSmallDisk("""
            daily 2024-01-19 >&2 && cd "$disk" && before=$(cksum *.nc state/*) || exit 9
            head -c $(( ($(df -k --output=avail . | tail -1) - $(du -k 2024-01-19.nc | cut -f1) - 8) * 1024 )) /dev/zero > ballast
            daily 2024-01-20; echo "exit $?"
            [ "$before" = "$(cksum *.nc state/*)" ] && echo unchanged
            grep -o '"ok": false' status.json
            rm ballast && daily 2024-01-20 >&2 && ls 2024-01-20.nc
            """);

        Assert.Equal("exit 1\nunchanged\n\"ok\": false\n2024-01-20.nc\n", result.Output);
        Assert.Contains("Check the free space", result.Error);
    }

    [Theory]
    [InlineData("inbox", "inbox")]
    [InlineData("inbox", "inbox/out")]
    [InlineData("inbox/*.nc", "inbox")]
    [InlineData("inbox", ".")]
    public void Scenes_and_products_may_not_share_a_folder(string input, string output)
    {
        Assert.Contains("one inside the other", _work.Attempt("daily", "--input", _work[input], "--output", _work[output]).Refused());
        Assert.Equal(20, Directory.GetFileSystemEntries(_work.Inbox).Length);
    }

    [Theory]
    [InlineData("--window 2 is shorter", "daily", "--window", "2")]
    [InlineData("--keep-days 2 would delete", "worker", "--keep-days", "2")]
    [InlineData("needs --from", "daily", "--to", "2024-01-10")]
    [InlineData("is after the last day", "daily", "--from", "2025-01-10")]
    [InlineData("End a backfill with --to", "daily", "--from", "2024-01-10", "--date", "2024-01-12")]
    [InlineData("one of clouds, random", "daily", "--cv", "mask.nc")]
    [InlineData("not a cron schedule", "worker", "--schedule", "daily")]
    [InlineData("not a cron schedule", "worker", "--schedule", "0 0 30 2 *")]
    [InlineData("--time-zone 'Mars'", "worker", "--time-zone", "Mars")]
    public void Wrong_settings_are_refused_before_anything_is_written(string words, params string[] arguments)
    {
        Assert.Contains(words, _work.Attempt(arguments).Refused());
        Assert.False(Directory.Exists(_work.Output));
    }

    [Fact]
    public void A_window_too_large_for_the_memory_is_refused() =>
        Assert.Contains("of memory", DineofCommand.Run(world => _work.World(world) with { Memory = 1_000_000 }, "daily").Refused());

    /// <summary>Runs a script with the output folder on a file system of 2 MB, which is mounted for that script alone.</summary>
    private ProgramResult OnSmallDisk(string script)
    {
        var unshare = Needs.Tool("unshare");
        Directory.CreateDirectory(_work.Output);
        Needs.That(
            Programs.Run(unshare, "-rm", "mount", "-t", "tmpfs", "none", _work.Output).ExitCode == 0, "a mount namespace of its own");
        const string Start = """
            program=$1 inbox=$2 disk=$3
            daily() { "$program" daily --input "$inbox" --output "$disk" --days 3 --no-report --date "$1"; }
            mount -t tmpfs -o size=2m none "$disk" || exit 9
            """;
        return Programs.Run(unshare, "-rm", "sh", "-c", $"{Start}\n{script}", "sh", DineofCommand.Executable, _work.Inbox, _work.Output);
    }
}
