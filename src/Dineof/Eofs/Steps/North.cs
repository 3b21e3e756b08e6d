namespace Dineof.Eofs.Steps;

/// <summary>The rule of thumb of North et al. (1982).</summary>
internal static class North
{
    /// <summary>
    /// The first <paramref name="count"/> lines. One more eigenvalue, if there is one, shows whether the last is degenerate.
    /// </summary>
    public static SpectrumLine[] Spectrum(double[] eigenvalues, int count, double totalVariance, double[] stepWeights)
    {
        // Unequal weights leave fewer independent samples: Kish's (Σw)²/Σw².
        var samples = Math.Pow(stepWeights.Sum(), 2) / stepWeights.Sum(weight => weight * weight);
        var relative = Math.Sqrt(2 / samples);
        bool OverlapsNext(int mode) =>
            mode >= 0 && mode + 1 < eigenvalues.Length && eigenvalues[mode] * (1 - relative) <= eigenvalues[mode + 1] * (1 + relative);

        return [.. eigenvalues.Take(count).Select((eigenvalue, mode) => new SpectrumLine
        {
            Eigenvalue = eigenvalue,
            VarianceFraction = eigenvalue / totalVariance,
            NorthError = eigenvalue * relative,
            Group = 1 + Enumerable.Range(0, mode).Count(earlier => !OverlapsNext(earlier)),
            IsDegenerate = OverlapsNext(mode - 1) || OverlapsNext(mode),
        })];
    }
}
