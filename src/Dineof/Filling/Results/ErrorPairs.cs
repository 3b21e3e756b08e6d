using System.Numerics.Tensors;

namespace Dineof.Filling;

/// <summary>
/// Sums over pairs of withheld pixels, by their distance in space or in time, from which the correlation of a fill's errors follows.
/// They are in the transform's units, so those of folds and of tiles add up. The order of the numbers is part of the stored formats.
/// </summary>
internal sealed class ErrorPairs
{
    /// <summary>Lag number j is 2^j pixels, or 2^j time steps.</summary>
    public const int LagsInSpace = 9, LagsInTime = 6;

    /// <summary>Pairs in space are sorted by their distance from the nearest observation. The last class is of empty scenes.</summary>
    public const int Classes = 6, EmptyScene = Classes - 1;

    public const int Length = StatedStart + (Classes * 2);

    /// <summary>First come each class's lags in space, then the lags in time of cloudy and of empty scenes, with three sums each.</summary>
    private const int TimeStart = Classes * LagsInSpace * 3;

    /// <summary>Then each class's steps between neighbours, in truth and fill, and its stated errors. Both end with a count.</summary>
    private const int StepsStart = TimeStart + (2 * LagsInTime * 3), StatedStart = StepsStart + (Classes * 3);

    public ErrorPairs()
    {
    }

    /// <summary>From stored numbers, of which none can be negative.</summary>
    public ErrorPairs(IEnumerable<double> numbers) => Numbers = [.. numbers.Select(number => number > 0 ? number : 0)];

    /// <summary>The distance in pixels that stands for each class but the last.</summary>
    public static IReadOnlyList<double> Depths { get; } = [1, 2.5, 6.5, 16, 32];

    public double[] Numbers { get; } = new double[Length];

    public static int ClassOf(float depth) => depth switch
    {
        < 1.5f => 0,
        < 4 => 1,
        < 10 => 2,
        < 24 => 3,
        _ => 4,
    };

    public static ErrorPairs Sum(IEnumerable<ErrorPairs> all)
    {
        var sum = new ErrorPairs();
        foreach (var pairs in all)
        {
            TensorPrimitives.Add<double>(sum.Numbers, pairs.Numbers, sum.Numbers);
        }

        return sum;
    }

    public void AddInSpace(int depthClass, int lag, double one, double other, double weight) =>
        AddPair(PlaceInSpace(depthClass, lag), one, other, weight);

    /// <summary>Adds the difference between two neighbours.</summary>
    public void AddStep(int depthClass, double ofTruth, double ofFill)
    {
        var place = StepsStart + (3 * depthClass);
        Numbers[place] += Math.Abs(ofTruth);
        Numbers[place + 1] += Math.Abs(ofFill);
        Numbers[place + 2]++;
    }

    public void AddInTime(bool areEmpty, int lag, double one, double other) => AddPair(PlaceInTime(areEmpty, lag), one, other, weight: 1);

    /// <summary>Adds the error map's value at a withheld pixel.</summary>
    public void AddStated(int depthClass, double error)
    {
        Numbers[StatedStart + (2 * depthClass)] += error;
        Numbers[StatedStart + (2 * depthClass) + 1]++;
    }

    public (double Correlation, double Pairs) InSpace(int depthClass, int lag) => Correlation(PlaceInSpace(depthClass, lag));

    public (double Correlation, double Pairs) InTime(bool areEmpty, int lag) => Correlation(PlaceInTime(areEmpty, lag));

    /// <summary>The sums of the absolute differences between neighbours, and their number.</summary>
    public (double OfTruth, double OfFill, double Count) Steps(int depthClass)
    {
        var place = StepsStart + (3 * depthClass);
        return (Numbers[place], Numbers[place + 1], Numbers[place + 2]);
    }

    /// <summary>The mean of the error map; NaN where it is not known.</summary>
    public double MeanStated(int depthClass) => Numbers[StatedStart + (2 * depthClass)] / Numbers[StatedStart + (2 * depthClass) + 1];

    private static int PlaceInSpace(int depthClass, int lag) => 3 * ((depthClass * LagsInSpace) + lag);

    private static int PlaceInTime(bool areEmpty, int lag) => TimeStart + (3 * ((areEmpty ? LagsInTime : 0) + lag));

    private (double Correlation, double Pairs) Correlation(int place) =>
        Numbers[place + 1] > 0 ? (Math.Clamp(1 - (Numbers[place] / Numbers[place + 1]), -1, 1), Numbers[place + 2]) : (0, 0);

    private void AddPair(int place, double one, double other, double weight)
    {
        Numbers[place] += weight * (one - other) * (one - other);
        Numbers[place + 1] += weight * ((one * one) + (other * other));
        Numbers[place + 2]++;
    }
}
