using Dineof.Filling.Multiscale.Rounds;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>
/// One problem for an <see cref="Extender"/>: (w + 1/ℓ² - Δ) G = w r, with Δ the Laplacian and no flux across coasts.
/// G follows r where that is observed, and diffuses from there into the gaps, fading with the distance.
/// </summary>
/// <param name="Input">r, as a packed scene.</param>
/// <param name="Output">G, which may be the same array.</param>
/// <param name="Observed">The pixels where w applies, elsewhere it is 0; null for all, which smooths over about 1/√w pixels.</param>
/// <param name="Weight">w: how closely G follows r.</param>
/// <param name="Length">ℓ: the distance in pixels over which G fades in a gap.</param>
internal readonly record struct ExtensionProblem(float[] Input, float[] Output, uint[]? Observed, float Weight, float Length)
{
    /// <summary>A weight at which G meets the observations, as it smooths over a tenth of a pixel.</summary>
    public const float TightWeight = 100;

    /// <summary>ℓ inside the loop, set on withheld clouds. The correction's far extension lets a series correct it.</summary>
    public const float UsualLength = 30;

    /// <summary>A length at which G hardly fades under a cloud, and one at which it does not fade at all.</summary>
    public const float FarLength = 10 * UsualLength, EndlessLength = 10 * FarLength;

    /// <summary>If set, r is the input less this packed scene. Subtracting it on the way in spares a pass over memory.</summary>
    public float[]? Prediction { get; init; }

    /// <summary>Whether the output is the input less G, rather than G.</summary>
    public bool LeavesRemainder { get; init; }

    /// <summary>If set, only the output's gaps are written: <see cref="Prediction"/> plus G.</summary>
    public bool FillsGaps { get; init; }

    /// <summary>Carries a scene's observed values into its gaps, in place.</summary>
    public static ExtensionProblem Extend(float[] values, uint[] observed) => new(values, values, observed, TightWeight, UsualLength);

    /// <summary>Smooths a complete scene over about 1/√<paramref name="weight"/> pixels.</summary>
    public static ExtensionProblem LowPass(float[] values, float[] into, float weight) => new(values, into, null, weight, EndlessLength);

    /// <summary>Leaves what that smoothing would take away.</summary>
    public static ExtensionProblem HighPass(float[] values, float[] into, float weight) =>
        LowPass(values, into, weight) with { LeavesRemainder = true };
}
