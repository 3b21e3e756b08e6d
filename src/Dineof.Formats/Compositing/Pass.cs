namespace Dineof.Formats.Compositing;

/// <summary>One scene or granule of a source. Times are in seconds since 1970.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Time">Its own time, from which its pixels' times count.</param>
/// <param name="First">The time of its earliest pixel.</param>
/// <param name="Last">That of its latest.</param>
internal sealed record Pass(string Path, double Time, double First, double Last)
{
    /// <summary>To the millisecond, so that a time on a step's edge is not rounded into the step before.</summary>
    public static double Seconds(DateTime time) => Math.Round((time - DateTime.UnixEpoch).TotalSeconds, 3);

    /// <summary>The last millisecond of a period that may have no end. The end of a day stays within it.</summary>
    public static double Until(DateTime? end) =>
        end is { } time ? Seconds(time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMillisecond))) : double.PositiveInfinity;

    public static DateTime ToDate(double seconds) => DateTime.UnixEpoch.AddMilliseconds(Math.Round(1000 * seconds));

    /// <summary>The same pass, spanning some more pixels' times. They are in seconds after its own, and NaN where unknown.</summary>
    public Pass Spanning(ReadOnlySpan<float> seconds)
    {
        // No composite spans more than a month or two, so anything further is an undeclared fill value.
        const float MostSeconds = 100 * TimeSpan.SecondsPerDay;
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var delay in seconds)
        {
            if (Math.Abs(delay) <= MostSeconds)
            {
                least = Math.Min(least, delay);
                most = Math.Max(most, delay);
            }
        }

        return this with { First = Math.Min(First, Time + least), Last = Math.Max(Last, Time + most) };
    }

    /// <summary>A pass that spans nothing yet.</summary>
    public static Pass Unmeasured(string path, double time) => new(path, time, double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>If no pixel had a time, all have the pass's own.</summary>
    public Pass Measured() => First <= Last ? this : this with { First = Time, Last = Time };
}
