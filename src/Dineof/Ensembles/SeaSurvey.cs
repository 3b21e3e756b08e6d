using Dineof.Kernels;

namespace Dineof.Ensembles;

/// <summary>
/// What the trusted observations show of the sea that members must resemble: its range, its roughness and its share of fronts. The
/// roughness is the mean step between neighbours, taken as a map times a factor for each scene. All is in the transform's units.
/// </summary>
internal sealed class SeaSurvey
{
    /// <summary>Three pixels in a line cross a front if the outer two differ by more than this many times the roughness.</summary>
    public const double FrontInSteps = 3;

    /// <summary>A pixel's roughness is drawn towards that of the whole sea, which counts as so many steps.</summary>
    private const float PriorSteps = 16;

    /// <summary>A scene's factor is drawn towards 1, which counts as this share of a clear scene. A few clear specks say little.</summary>
    private const double PriorShare = 0.1;

    /// <summary>An end of the observed range is not believed if this share of the fills lie more than their error beyond it.</summary>
    private const double FillsOutside = 0.01;

    private readonly float[] _ofPixel;
    private readonly float[] _ofScene;

    /// <summary>Takes one pass over the field.</summary>
    public SeaSurvey(CorrelatedErrors errors, Workers workers)
    {
        var field = errors.Field;
        var bands = workers.Map(SurveyBand.CountIn(field), band => new SurveyBand(errors, band));
        var fills = bands.SelectMany(band => band.Fills).ToList();
        Range = new(
            -UpperEnd(-bands.Min(band => band.Lowest), fills.ConvertAll(fill => (-fill.Value, fill.Error)), errors.IsBarelySeen),
            UpperEnd(bands.Max(band => band.Highest), fills, errors.IsBarelySeen));

        var steps = bands.Sum(band => band.StepCounts.Sum(count => (long)count));
        var usual = (float)(bands.Sum(band => band.StepSums.Sum(sum => (double)sum)) / steps);
        _ofPixel =
        [
            .. bands.SelectMany(band => band.StepSums.Zip(band.StepCounts, (sum, n) => (sum + (PriorSteps * usual)) / (n + PriorSteps))),
        ];

        var lines = bands.SelectMany(band => band.Lines).ToLookup(line => line.Scene);
        var prior = PriorShare * usual * bands.Sum(band => band.StepCounts.Count(n => n > 0)) / SurveyBand.StrideIn(errors);
        float Factor(int scene) =>
            (float)((lines[scene].Sum(line => line.Step) + prior) / (lines[scene].Sum(line => _ofPixel[line.Pixel]) + prior));
        _ofScene = [.. Enumerable.Range(0, field.Count).Select(Factor)];
        FrontShare = lines.SelectMany(ofScene => ofScene)
            .Select(line => line.Across > FrontInSteps * Roughness(line.Scene, line.Pixel) ? 1.0 : 0).DefaultIfEmpty().Average();
    }

    public ValueRange Range { get; }

    /// <summary>The share of the lines of three pixels that cross a front.</summary>
    public double FrontShare { get; }

    /// <summary>NaN if no two neighbours were ever observed together, or none differed.</summary>
    public float Roughness(int scene, int pixel) => _ofScene[scene] * _ofPixel[pixel];

    /// <summary>The highest observation. A few cloudy scenes may show little of the range, and the fills must then widen it.</summary>
    private static double UpperEnd(float observed, List<(float Value, float Error)> fills, bool isBarelySeen)
    {
        var outside = (int)(FillsOutside * fills.Count);
        var isBelieved = !isBarelySeen && fills.Count(fill => fill.Value - fill.Error > observed) <= outside;
        return isBelieved || fills.Count == 0
            ? observed
            : Math.Max(observed, fills.Select(fill => fill.Value + (3 * fill.Error)).OrderDescending().ElementAt(outside));
    }
}
