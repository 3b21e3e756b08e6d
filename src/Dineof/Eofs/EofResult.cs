using Dineof.Eofs.Steps;
using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Eofs;

/// <summary>The modes of an analysis, and what can be done with them.</summary>
public sealed class EofResult
{
    private readonly int _threads;

    internal EofResult(PrincipalComponents pcs, double totalVariance, double[] deviations, int threads)
    {
        Pcs = pcs;
        TotalVariance = totalVariance;
        _threads = threads;
        Modes = [.. Enumerable.Range(0, pcs.Model.Count).Select(mode => new EofMode(pcs.Model, mode, totalVariance, deviations))];
    }

    /// <summary>The modes, the strongest first.</summary>
    public IReadOnlyList<EofMode> Modes { get; }

    /// <summary>Their amplitudes in the analysed scenes, from which those scenes can be rebuilt.</summary>
    public PrincipalComponents Pcs { get; }

    /// <summary>One line for each mode. After a rotation it still describes the unrotated modes, for which alone its errors hold.</summary>
    public IReadOnlyList<SpectrumLine> Spectrum { get; internal init; } = [];

    /// <summary>The variance of the prepared and weighted data, summed over the pixels: the sum of all eigenvalues.</summary>
    public double TotalVariance { get; }

    /// <summary>The share of the analysed values that were gaps, 0 to 1.</summary>
    public double FilledFraction { get; internal init; }

    /// <summary>The fill that came first; null where none was needed.</summary>
    public FillResult? Fill { get; internal init; }

    /// <summary>What the user should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal bool IsRotated { get; init; }

    internal EofModel Model => Pcs.Model;

    /// <summary>
    /// The amplitudes of new scenes, which may have gaps. They are prepared with the analysed scenes' mean, trend and cycle.
    /// </summary>
    /// <param name="series">One series for each analysed variable, on its grid, with days from the same origin.</param>
    /// <exception cref="InvalidInputException">The grids differ, or there are fewer scenes than lags.</exception>
    public PrincipalComponents Project(params IReadOnlyList<SceneSeries> series) => EofProjection.Run(Model, series, _threads, default).Pcs;

    /// <summary>Carries each PC forward by autoregression, and measures how well that would have worked within the record.</summary>
    /// <param name="steps">How many time steps ahead.</param>
    /// <exception cref="InvalidInputException">
    /// The record is too short for so many steps, or the analysis used the Hilbert transform.
    /// </exception>
    public EofForecast Forecast(int steps) => Forecaster.Run(Pcs, steps, wasFilled: FilledFraction > 0);
}
