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

        Assert.Contains("\r[#####---------------]  25% Fitting, about 30 s left", shown);
        Assert.Matches("\r +\rdone\r?\n$", shown);
    }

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

    private static string Show(int? terminalWidth, int secondsPerStep, int steps)
    {
        using var error = new StringWriter();
        var clock = new FakeTimeProvider();
        var line = new StatusLine(new(TextWriter.Null, error, new Dictionary<string, string>()) { TerminalWidth = terminalWidth });
        using var logs = new SerilogLoggerFactory(Logs.Create(line, LogFormat.Text, LogDetail.Info), dispose: true);
        var display = new ProgressDisplay(terminalWidth is null ? null : line, logs.CreateLogger("test"), clock);
        for (var step = 0; step < steps; step++)
        {
            display.Report(new("fitting", (double)step / steps));
            clock.Advance(TimeSpan.FromSeconds(secondsPerStep));
        }

        line.Above(error).WriteLine("done");
        return error.ToString();
    }
}
