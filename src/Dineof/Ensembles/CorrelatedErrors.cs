using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>A fill with all that is known of its errors: the error map, and the scales among which each gap shares it.</summary>
internal sealed class CorrelatedErrors
{
    /// <summary>A scene stops counting as empty at this clear share. A judgement.</summary>
    private const double BarelyClear = 0.05;

    /// <summary>The largest error that raises a mean, over the RMS of the gaps' errors. Set on chlorophyll under virtual clouds.</summary>
    private const double LargestCounted = 1.25;

    private readonly IReadOnlyList<double> _clearFractions;
    private readonly ErrorScales _scales;
    private readonly float[][] _ofCloudy, _ofEmpty;

    public CorrelatedErrors(FilledSeries filled, Transform transform, bool wrapsAround)
    {
        Field = filled.Field;
        Transform = transform;
        WrapsAround = wrapsAround;
        GapError = filled.Summary.GapError;
        SeaPixels = filled.Summary.SeaPixels;
        _clearFractions = filled.Summary.ClearFractions;
        _scales = new(filled.Summary.Pairs);
        _ofCloudy = Amplitudes(emptiness: 0);
        _ofEmpty = Amplitudes(emptiness: 1);
    }

    public IFilledField Field { get; }

    /// <summary>The errors are in its units.</summary>
    public Transform Transform { get; }

    public bool WrapsAround { get; }

    /// <inheritdoc cref="VariableSummary.GapError"/>
    public double GapError { get; }

    public int SeaPixels { get; }

    /// <summary>True where no scene shows more than specks, as can be when saved modes fill it.</summary>
    public bool IsBarelySeen => _clearFractions.All(fraction => fraction < BarelyClear);

    /// <summary>The number of pixels that are not observed in a scene.</summary>
    public double GapsIn(int scene) => (1 - _clearFractions[scene]) * SeaPixels;

    public GapBand Read(int scene, int firstRow, int rows) => new(Field, WrapsAround, scene, firstRow, rows);

    /// <summary>
    /// The mean of what may lie in a gap with this error, over its fill. A fill of logarithms is a median, and the mean is higher, as
    /// doubling a value adds more than halving it takes away. For a normal error σ in log10 the factor is exp((σ ln 10)² / 2).
    /// That is 40,000 where σ is 2, which says only that the pixel is unknown, so σ is held near the usual one.
    /// </summary>
    public double MeanOverFill(double error)
    {
        var inNaturalLogarithms = Math.Log(10) * double.MinNumber(error, LargestCounted * GapError);
        return Transform == Transform.Log ? Math.Exp(inNaturalLogarithms * inNaturalLogarithms / 2) : 1;
    }

    /// <summary>For each scale in space and each of <see cref="GapBand.Depths"/>, the factor on the error map; 0 at depth 0.</summary>
    public float[][] AmplitudesInSpace(int scene) => Emptiness(scene) switch
    {
        0 => _ofCloudy,
        1 => _ofEmpty,
        var emptiness => Amplitudes(emptiness),
    };

    /// <inheritdoc cref="ErrorScales.InTime"/>
    public float[] AmplitudesInTime(int scene) => _scales.InTime(Emptiness(scene));

    private double Emptiness(int scene) => Math.Max(0, 1 - (_clearFractions[scene] / BarelyClear));

    private float[][] Amplitudes(double emptiness)
    {
        float[][] byScale = [.. Enumerable.Range(0, ErrorScales.Count).Select(_ => new float[GapBand.DepthSteps])];
        for (var depth = 1; depth < GapBand.DepthSteps; depth++)
        {
            var amplitudes = _scales.InSpace((double)depth / GapBand.StepsPerPixel, emptiness);
            for (var scale = 0; scale < amplitudes.Length; scale++)
            {
                byScale[scale][depth] = amplitudes[scale];
            }
        }

        return byScale;
    }
}
