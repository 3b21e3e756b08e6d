using Dineof.Common;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Terminal;

/// <summary>Shows progress with the time left: as a bar where there is a <paramref name="line"/>, else now and then in the log.</summary>
internal sealed class ProgressDisplay(StatusLine? line, ILogger log, TimeProvider clock) : IProgress<StageProgress>
{
    private const int BarWidth = 20;

    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LeastLogInterval = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private long? _started;
    private TimeSpan _lastShown;
    private double _fraction;

    /// <summary>Logs as often as a bar is drawn.</summary>
    public bool LogsAll { get; init; }

    public void Report(StageProgress value)
    {
        if (!log.IsEnabled(LogLevel.Information) || double.IsNaN(value.Fraction))
        {
            return;
        }

        lock (_gate)
        {
            // A report of 0 starts a new piece of work, as each of the worker's runs is. Otherwise parallel reports may come out of order.
            if (_started is null || value.Fraction == 0)
            {
                (_started, _lastShown, _fraction) = (clock.GetTimestamp(), TimeSpan.Zero, 0);
            }

            _fraction = Math.Clamp(value.Fraction, _fraction, 1);
            var elapsed = clock.GetElapsedTime(_started.Value);

            // Log lines thin out as a job goes on, so that a day's work leaves tens of them and not thousands.
            var interval = line is not null || LogsAll
                ? BarInterval
                : TimeSpan.FromTicks(Math.Max(LeastLogInterval.Ticks, _lastShown.Ticks / 4));
            if (elapsed - _lastShown >= interval)
            {
                _lastShown = elapsed;
                Show(value.Stage is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "Working", elapsed);
            }
        }
    }

    private void Show(string stage, TimeSpan elapsed)
    {
        var percent = (int)(100 * _fraction);
        TimeSpan? left = _fraction >= 0.02 && elapsed.TotalSeconds >= 1
            ? TimeSpan.FromSeconds(Math.Ceiling(elapsed.TotalSeconds * (1 - _fraction) / _fraction))
            : null;
        var inWords = left is { } time ? $", about {Words.Duration(time)} left" : "";
        if (line is null)
        {
            using var figures = log.BeginScope(new Dictionary<string, object?> { ["SecondsLeft"] = left?.TotalSeconds });
            log.LogInformation("{Stage}: {Percent}%{Left}", stage, percent, inWords);
        }
        else
        {
            var bar = new string('#', (int)(BarWidth * _fraction)).PadRight(BarWidth, '-');
            line.Show($"[{bar}] {percent,3}% {Words.Printable(stage)}{inWords}");
        }
    }
}
