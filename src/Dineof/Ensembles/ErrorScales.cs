using Dineof.Filling;

namespace Dineof.Ensembles;

/// <summary>
/// How a fill's error variance is shared among scales, so that their sum has the correlation that withheld pixels showed. In space the
/// scales are single pixels, octaves with knots 2 to 256 pixels apart, and the whole scene. Fine ones hold most of the error at a cloud's
/// edge, and broad ones deep inside. In time they are single scenes and three smooth processes.
/// </summary>
internal sealed class ErrorScales
{
    /// <summary>Scale k from 1 to <see cref="Octaves"/> has its knots 2^k pixels apart.</summary>
    public const int OfPixel = 0, Octaves = 8, OfScene = Octaves + 1, Count = Octaves + 2;

    /// <summary>A correlation that has few pairs is drawn towards a guess, which counts as so many. A judgement.</summary>
    private const double GuessedPairs = 100;

    /// <summary>The guess for neighbours at a cloud's edge, and for successive scenes, where nothing was withheld.</summary>
    private const double UsualAtEdge = 0.5, UsualInTime = 0.2;

    /// <summary>Where nothing was withheld, each class of depth leaves this share of the last one's variogram. A judgement.</summary>
    private const double UsualSmoothing = 0.65;

    /// <summary>
    /// Observations pin the scales that are much wider than the distance to them. Without this limit, chance correlations at long lags
    /// would inflate the error of a scene's mean. Set on synthetic seas.
    /// </summary>
    private const double WidestPerDepth = 4;

    /// <summary>
    /// Pairs under clouds are counted before a fill's last steps, and only at like depths. Taken as they are, they overstated the errors
    /// of area means by a fifth or more on most real series, and on synthetic seas. Narrowing this part of the broad scales corrects that.
    /// </summary>
    private const double Narrowing = 0.45;

    private readonly double[][] _inSpace = new double[ErrorPairs.Classes][];
    private readonly double[] _cloudyInTime, _emptyInTime;

    public ErrorScales(ErrorPairs pairs)
    {
        double[] spacings = [0, .. Enumerable.Range(1, Octaves).Select(octave => (double)(1 << octave)), double.PositiveInfinity];
        double[] shallower = [UsualAtEdge];
        for (var depthClass = 0; depthClass < ErrorPairs.Classes; depthClass++)
        {
            var correlations = Correlations(ErrorPairs.LagsInSpace, lag => pairs.InSpace(depthClass, lag), shallower);
            var isBounded = depthClass < ErrorPairs.Depths.Count - 1;
            _inSpace[depthClass] = ShareFit.Of(correlations, spacings, isBounded ? WidestPerDepth * ErrorPairs.Depths[depthClass] : null);
            Narrow(_inSpace[depthClass], depthClass == ErrorPairs.EmptyScene ? 0 : Narrowing);
            shallower = [1 - (UsualSmoothing * (1 - correlations[0])), .. correlations[1..]];
        }

        var cloudy = Correlations(ErrorPairs.LagsInTime, lag => pairs.InTime(areEmpty: false, lag), [UsualInTime]);
        var empty = Correlations(ErrorPairs.LagsInTime, lag => pairs.InTime(areEmpty: true, lag), cloudy);
        _cloudyInTime = SharesInTime(cloudy, _inSpace[ErrorPairs.Classes / 2]);
        _emptyInTime = SharesInTime(empty, _inSpace[ErrorPairs.EmptyScene]);
    }

    /// <summary>The time steps between the knots of each scale in time. The first is of single scenes.</summary>
    public static IReadOnlyList<double> SpacingsInTime { get; } = [0, 1.2, 4, 16];

    /// <summary>The square root of each scale's share, in a gap so many pixels from the nearest observation.</summary>
    /// <param name="depth">That distance.</param>
    /// <param name="emptiness">From 0 for an ordinary scene to 1 for one that shows nothing.</param>
    public float[] InSpace(double depth, double emptiness)
    {
        var depths = ErrorPairs.Depths;
        var deeper = Math.Clamp(depths.Count(anchor => anchor <= depth), 1, depths.Count - 1);
        var part = Math.Clamp(Math.Log(depth / depths[deeper - 1]) / Math.Log(depths[deeper] / depths[deeper - 1]), 0, 1);
        var cloudy = Mix(_inSpace[deeper - 1], _inSpace[deeper], part);
        return Roots(Mix(cloudy, _inSpace[ErrorPairs.EmptyScene], emptiness * Math.Min(1, depth / depths[^1])));
    }

    /// <summary>The square root of the share of each of <see cref="SpacingsInTime"/>.</summary>
    public float[] InTime(double emptiness) => Roots(Mix(_cloudyInTime, _emptyInTime, emptiness));

    /// <summary>Hands a part of the broader scales' shares to the octave of 8 pixels.</summary>
    private static void Narrow(double[] shares, double part)
    {
        const int EightPixels = 3;
        for (var scale = EightPixels + 1; scale < Count; scale++)
        {
            shares[EightPixels] += part * shares[scale];
            shares[scale] *= 1 - part;
        }
    }

    private static double[] Mix(double[] one, double[] other, double part) =>
        [.. one.Select((share, k) => double.Lerp(share, other[k], part))];

    private static float[] Roots(double[] shares) => Array.ConvertAll(shares, share => (float)Math.Sqrt(share));

    /// <summary>Beyond the guesses that are given, the correlation is guessed to halve with each lag.</summary>
    private static double[] Correlations(int lags, Func<int, (double Correlation, double Pairs)> measure, double[] guesses)
    {
        var found = new double[lags];
        for (var lag = 0; lag < lags; lag++)
        {
            var guess = lag == 0 ? guesses[0] : Math.Min(found[lag - 1], Math.Max(found[lag - 1] / 2, guesses.ElementAtOrDefault(lag)));
            var (measured, pairs) = measure(lag);
            found[lag] = double.Lerp(guess, measured, pairs / (pairs + GuessedPairs));
        }

        return found;
    }

    /// <summary>The noise of single pixels is new in every scene, so the other scales must carry all the correlation.</summary>
    private static double[] SharesInTime(double[] correlations, double[] inSpace) =>
        ShareFit.Of(Array.ConvertAll(correlations, value => Math.Min(1, value / (1.001 - inSpace[OfPixel]))), SpacingsInTime);
}
