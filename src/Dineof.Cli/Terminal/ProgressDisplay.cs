using Dineof.Common;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Terminal;

/// <summary>Shows progress with the time left: as a bar where there is a <paramref name="line"/>, else now and then in the log.</summary>
internal sealed class ProgressDisplay(StatusLine? line, ILogger log, TimeProvider clock) : IProgress<StageProgress>
{
    private const int BarWidth = 20;

    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan CountdownInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeastLogInterval = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private TimeLeft _left = new();
    private ITimer? _countdown;
    private long? _started;
    private TimeSpan _lastShown;
    private string _stage = "";

    /// <summary>Logs as often as a bar is drawn.</summary>
    public bool LogsAll { get; init; }

    private bool IsBar => line is not null || LogsAll;

    public void Report(StageProgress value)
    {
        if (!log.IsEnabled(LogLevel.Information) || double.IsNaN(value.Fraction))
        {
            return;
        }

        lock (_gate)
        {
            // A report of 0 starts a new piece of work, as each of the worker's runs is.
            if (_started is null || value.Fraction == 0)
            {
                (_started, _lastShown, _left) = (clock.GetTimestamp(), TimeSpan.Zero, new());
            }

            var elapsed = clock.GetElapsedTime(_started.Value);
            _left.Note(elapsed, value.Fraction);
            _stage = value.Stage is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "Working";

            // Log lines thin out as a job goes on, so that a day's work leaves tens of them and not thousands.
            var interval = IsBar ? BarInterval : TimeSpan.FromTicks(Math.Max(LeastLogInterval.Ticks, _lastShown.Ticks / 4));
            if (elapsed - _lastShown >= interval)
            {
                _lastShown = elapsed;
                Show(elapsed, isNews: true);
            }
        }
    }

    private void Show(TimeSpan elapsed, bool isNews)
    {
        var (percent, left) = ((int)(100 * _left.Fraction), _left.At(elapsed));
        var inWords = left is { } time ? $", about {Words.Duration(time)} left" : "";
        if (line is null)
        {
            using var figures = log.BeginScope(new Dictionary<string, object?> { ["SecondsLeft"] = left?.TotalSeconds });
            log.LogInformation("{Stage}: {Percent}%{Left}", _stage, percent, inWords);
        }
        else
        {
            var bar = new string('#', (int)(BarWidth * _left.Fraction)).PadRight(BarWidth, '-');
            line.Show($"[{bar}] {percent,3}% {Words.Printable(_stage)}{inWords}", evenIfWiped: isNews);
        }

        // A bar stays in view through a long step, so its estimate must run down, and go when it no longer holds.
        _countdown?.Dispose();
        _countdown = IsBar && left is not null ? clock.CreateTimer(CountDown, null, CountdownInterval, Timeout.InfiniteTimeSpan) : null;
    }

    private void CountDown(object? state)
    {
        lock (_gate)
        {
            Show(clock.GetElapsedTime(_started.GetValueOrDefault()), isNews: false);
        }
    }
}
