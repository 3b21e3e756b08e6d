namespace Dineof.Filling.Multiscale.Extension;

/// <summary>One problem for an <see cref="Extender"/>: (w + 1/ℓ² - Δ) G = w r, with no flux across coasts.</summary>
/// <param name="Input">r, as a packed scene.</param>
/// <param name="Output">G, which may be the same array.</param>
/// <param name="Observed">The pixels where w applies, elsewhere it is 0; null for all, which smooths over about 1/√w pixels.</param>
/// <param name="Weight">w: how closely G follows r.</param>
/// <param name="Length">ℓ: the distance in pixels over which G fades in a gap.</param>
internal readonly record struct ExtensionProblem(float[] Input, float[] Output, uint[]? Observed, float Weight, float Length)
{
    /// <summary>The weight at which G meets the observations.</summary>
    public const float Tight = 100;

    /// <summary>The length of the extension inside the loop.</summary>
    public const float Reach = 30;

    /// <summary>A length at which G hardly fades.</summary>
    public const float Far = 300;

    /// <summary>A packed scene to subtract from the input as it is read, which spares a pass over memory.</summary>
    public float[]? Less { get; init; }

    /// <summary>Whether the output is the input less G, rather than G.</summary>
    public bool LeavesRest { get; init; }

    /// <summary>If set, only the output's gaps are written: <see cref="Less"/> plus G, held within each variable's bounds.</summary>
    public (float Lowest, float Highest)[]? GapsWithin { get; init; }

    /// <summary>Carries a scene's observed values into its gaps, in place.</summary>
    public static ExtensionProblem Extend(float[] values, uint[] observed) => new(values, values, observed, Tight, Reach);

    /// <summary>Smooths a complete scene.</summary>
    public static ExtensionProblem Smooth(float[] values, float[] into, float weight) => new(values, into, null, weight, 10 * Far);

    /// <summary>Leaves what smoothing would take away.</summary>
    public static ExtensionProblem Sharpen(float[] values, float[] into, float weight) => Smooth(values, into, weight) with { LeavesRest = true };
}
