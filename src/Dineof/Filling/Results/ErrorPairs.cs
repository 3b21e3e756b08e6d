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

    public const int Length = TimeStart + (2 * LagsInTime * 3) + Unused;

    /// <summary>First come each class's lags in space, then the lags in time of cloudy and of empty scenes, with three sums each.</summary>
    private const int TimeStart = Classes * LagsInSpace * 3;

    /// <summary>The stored formats end with so many numbers that are no longer used.</summary>
    private const int Unused = 5 * Classes;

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

    /// <summary>Only the sums of empty scenes.</summary>
    public ErrorPairs OfEmptyScenes() => new(Numbers.Select((number, place) =>
        (place >= PlaceInSpace(EmptyScene, lag: 0) && place < TimeStart) || place >= PlaceInTime(areEmpty: true, lag: 0) ? number : 0));

    public void AddInSpace(int depthClass, int lag, double one, double other, double weight) =>
        AddPair(PlaceInSpace(depthClass, lag), one, other, weight);

    public void AddInTime(bool areEmpty, int lag, double one, double other) => AddPair(PlaceInTime(areEmpty, lag), one, other, weight: 1);

    public (double Correlation, double Pairs) InSpace(int depthClass, int lag) => Correlation(PlaceInSpace(depthClass, lag));

    public (double Correlation, double Pairs) InTime(bool areEmpty, int lag) => Correlation(PlaceInTime(areEmpty, lag));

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
