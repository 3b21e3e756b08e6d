namespace Dineof.Cli.Terminal;

/// <summary>
/// Estimates the time that a job still needs from the pace that it has shown, or says nothing. Times count from the job's start.
/// </summary>
internal sealed class TimeLeft
{
    /// <summary>
    /// The pace is measured between these fractions. A job begins by reading, at the speed of its storage, and by passing over what an
    /// earlier run has done. It ends with steps that it cannot count.
    /// </summary>
    private const double From = 0.1, To = 0.95;

    /// <summary>A pace is believed once it has held for so much of the job, or for so long.</summary>
    private const double EnoughWork = 0.1, EnoughMinutes = 10;

    private (TimeSpan Time, double Fraction)? _first;
    private (TimeSpan Time, double Fraction) _last;

    /// <summary>The most that has been reported, as parallel reports may come out of order.</summary>
    public double Fraction => _last.Fraction;

    public void Note(TimeSpan now, double fraction)
    {
        if (fraction > Fraction)
        {
            _last = (now, Math.Min(fraction, 1));
            _first ??= fraction >= From ? _last : null;
        }
    }

    /// <summary>Null until there is a pace, and again when a step has taken so long that it belies the pace.</summary>
    public TimeSpan? At(TimeSpan now)
    {
        if (_first is not { } first || Fraction > To)
        {
            return null;
        }

        var (taken, done) = (_last.Time - first.Time, Fraction - first.Fraction);
        if (done < EnoughWork && taken.TotalMinutes < EnoughMinutes)
        {
            return null;
        }

        // In seconds, as a job that crawls would overflow a time span.
        var (needed, silent) = (taken.TotalSeconds * (1 - Fraction) / done, (now - _last.Time).TotalSeconds);
        return silent < needed / 2 && needed < TimeSpan.MaxValue.TotalSeconds / 2
            ? TimeSpan.FromSeconds(Math.Ceiling(needed - silent))
            : null;
    }
}
