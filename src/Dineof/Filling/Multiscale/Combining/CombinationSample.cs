using Dineof.Filling.Multiscale.Kriging;

namespace Dineof.Filling.Multiscale.Combining;

/// <summary>One withheld pixel, with both estimates of it.</summary>
/// <param name="Scene">Its scene.</param>
/// <param name="Gap">Its gap.</param>
/// <param name="Miss">The truth less the fill.</param>
/// <param name="Move">The estimate of the model of time less the fill.</param>
internal readonly record struct CombinationSample(int Scene, KrigedGap Gap, float Miss, float Move)
{
    /// <summary>A gap counts as one in time from this share on.</summary>
    private const float MostlyInTime = 0.5f;

    /// <summary>True for a gap such as a passing cloud makes, and false in a lasting gap or an empty scene.</summary>
    public bool IsUnderCloud => Gap.InTime < MostlyInTime;

    /// <summary>The truth less the fill, once that has moved.</summary>
    public double MissWith(GapKinds weights) => Miss - (weights.Dot(Gap.Kinds) * Move);
}
