namespace Dineof.Kernels;

/// <summary>
/// The mean and the spread of values that come one at a time. Welford's update keeps them exact for values far from zero, such as
/// kelvins, whose plain sums of squares would cancel.
/// </summary>
internal struct RunningMoments
{
    public long Count { get; private set; }

    /// <summary>0 until there is a value.</summary>
    public double Mean { get; private set; }

    /// <summary>The sum of the squared departures from the mean.</summary>
    public double Squares { get; private set; }

    /// <summary>Takes one more value, and returns what it adds to <see cref="Squares"/>.</summary>
    public double Add(double value)
    {
        var fromOldMean = value - Mean;
        Count++;
        Mean += fromOldMean / Count;
        var added = fromOldMean * (value - Mean);
        Squares += added;
        return added;
    }
}
