using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Microsoft.Extensions.Time.Testing;
using Serilog.Extensions.Logging;

namespace Dineof.Cli.Tests.Terminal;

public sealed class ProgressDisplayTests
{
    [Fact]
    public void A_terminal_gets_a_bar_with_the_time_left_which_is_wiped_before_other_lines()
    {
        var shown = Show(terminalWidth: 80, secondsPerStep: 10, steps: 4);

        Assert.Contains("\r[#####---------------]  25% Fitting\r[##########----------]  50% Fitting, about 20 s left", shown);
        Assert.Matches("\r +\rdone\r?\n$", shown);
    }

    [Fact]
    public void In_a_long_step_the_time_left_runs_down_and_is_withdrawn_before_it_is_false()
    {
        var shown = Show(terminalWidth: 80, secondsPerStep: 10, steps: 4);

        Assert.Contains("50% Fitting, about 12 s left", shown);
        Assert.Matches("75% Fitting, about 6 s left *\r[^\r]*75% Fitting *\r +\rdone", shown);
    }

    [Fact]
    public void A_bar_that_was_wiped_at_the_end_does_not_come_back() =>
        Assert.Matches("\rdone\r?\n$", Show(terminalWidth: 80, secondsPerStep: 10, steps: 100, stopsAt: 50));

    [Fact]
    public void The_bar_never_reaches_the_last_column() =>
        Assert.All(Show(terminalWidth: 30, secondsPerStep: 10, steps: 4).Split('\r'), line => Assert.InRange(line.Length, 0, 29));

    [Fact]
    public void A_redirected_log_gets_few_plain_lines()
    {
        var lines = Show(terminalWidth: null, secondsPerStep: 10, steps: 10_000).ReplaceLineEndings("\n").Split('\n');

        Assert.InRange(lines.Length, 20, 50);
        Assert.Contains(
            lines, line => line.StartsWith("Fitting: ", StringComparison.Ordinal) && line.EndsWith(" h left", StringComparison.Ordinal));
        Assert.DoesNotContain(lines, line => line.Contains('\r'));
    }

    private static string Show(int? terminalWidth, int secondsPerStep, int steps, int? stopsAt = null)
    {
        using var error = new StringWriter();
        var clock = new FakeTimeProvider();
        var line = new StatusLine(new(TextWriter.Null, error, new Dictionary<string, string>()) { TerminalWidth = terminalWidth });
        using var logs = new SerilogLoggerFactory(Logs.Create(line, LogFormat.Text, LogDetail.Info), dispose: true);
        var display = new ProgressDisplay(terminalWidth is null ? null : line, logs.CreateLogger("test"), clock);
        for (var step = 0; step < (stopsAt ?? steps); step++)
        {
            display.Report(new("fitting", (double)step / steps));
            Wait(secondsPerStep);
        }

        line.Above(error).WriteLine("done");
        Wait(secondsPerStep);
        return error.ToString();

        void Wait(int seconds)
        {
            for (var second = 0; second < seconds; second++)
            {
                clock.Advance(TimeSpan.FromSeconds(1));
            }
        }
    }
}
