using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Analysing;

/// <summary>
/// Estimates what one scene alone shows of one scale: its nugget. In a complete series x with the covariance C, that is N C⁻¹ x, with N
/// the nugget's variance. So it is a weighted sum of the scene and its neighbours, the same at every pixel, and 0 where N is.
/// </summary>
/// <param name="First">The first of those scenes.</param>
/// <param name="Weights">One for each of them. They add up to 0, so whatever lasts is left alone.</param>
/// <param name="VarianceFromOthers">That of the error with which the neighbours predict the scene.</param>
internal sealed record TransientFilter(int First, double[] Weights, double VarianceFromOthers)
{
    /// <summary>The filter that gives the difference of two for one scene.</summary>
    public TransientFilter Less(TransientFilter other) =>
        this with { Weights = [.. Weights.Zip(other.Weights, (own, taken) => own - taken)] };

    /// <summary>The transient part of a series that has a number for each scene.</summary>
    public double Of(double[] series) => Weights.Select((weight, index) => weight * series[First + index]).Sum();

    /// <summary>Adds that of a segment of some packed maps.</summary>
    public void Add(float[][] maps, Segments.Segment at, Span<float> into) =>
        SceneProducts.Sum(Weights, maps.AsSpan(First, Weights.Length), at.Start, into, clear: false);
}
