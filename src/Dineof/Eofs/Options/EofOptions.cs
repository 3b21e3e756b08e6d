using Dineof.Filling;
using Dineof.Outliers;

namespace Dineof.Eofs;

/// <summary>How to prepare the data, which variant to solve, and how to present the modes.</summary>
public sealed record EofOptions
{
    /// <summary>The number of modes. There are fewer if the data holds fewer.</summary>
    public int Modes { get; init; } = 10;

    /// <summary>Removes each pixel's time mean.</summary>
    public bool Center { get; init; } = true;

    /// <summary>Removes each pixel's linear trend.</summary>
    public bool Detrend { get; init; }

    /// <summary>Removes each pixel's seasonal cycle, as this many annual harmonics. 3 is usual; 0 leaves the cycle in.</summary>
    public int SeasonalHarmonics { get; init; }

    /// <summary>The period of the seasonal cycle in days, which model calendars change.</summary>
    public double YearLength { get; init; } = 365.2425;

    /// <summary>Divides each pixel by its standard deviation, which gives the modes of the correlation matrix.</summary>
    public bool Standardize { get; init; }

    /// <summary>Lets each scene count in proportion to the time that it stands for, where steps are uneven.</summary>
    public bool WeightTimeSteps { get; init; }

    /// <summary>Whether, and from what, the data is made complex.</summary>
    public ComplexForm Complex { get; init; }

    /// <summary>The number of consecutive scenes in a pattern. Above 1 the analysis is SSA, or MSSA for several pixels.</summary>
    public int Lags { get; init; } = 1;

    /// <summary>Rotates the modes by varimax, with Kaiser's normalisation, towards patterns that are each large in one region.</summary>
    public bool Varimax { get; init; }

    /// <summary>How each mode's size is shared between its pattern and its principal component.</summary>
    public EofScaling Scaling { get; init; }

    /// <summary>The number of Monte Carlo runs, for errors on the spectrum and a test against noise: 0 for none, else 20 or more.</summary>
    public int MonteCarloRuns { get; init; }

    /// <summary>How gaps are filled before the analysis. Its seed and thread count also serve the analysis itself.</summary>
    public FillOptions Fill { get; init; } = new() { Outliers = new() { Action = OutlierAction.Off } };

    internal bool NeedsEvenSteps => Lags > 1 || Complex == ComplexForm.Hilbert;

    internal void Validate()
    {
        var problem = this switch
        {
            { Modes: < 1 } => "The number of modes must be at least 1.",
            { Lags: < 1 } => "The number of lags must be at least 1.",
            { SeasonalHarmonics: < 0 or > 183 } => "The number of seasonal harmonics must be from 0 to 183.",
            { YearLength: not (> 0 and < double.PositiveInfinity) } => "The year's length must be above 0 days.",
            { MonteCarloRuns: not (0 or >= 20) } => "A test at the 95% level needs 20 Monte Carlo runs or more. Give 0 for none.",
            { Varimax: true, Complex: not ComplexForm.None } =>
                "Varimax rotates real modes only. Leave out the rotation or the complex form.",
            { WeightTimeSteps: true } when NeedsEvenSteps =>
                "Lags and the Hilbert transform take time steps as even. Leave out the time weights.",
            { Center: false } when Detrend || SeasonalHarmonics > 0 =>
                "Removing a trend or a seasonal cycle removes the mean too. Leave centring on.",
            _ => null,
        };
        if (problem is not null)
        {
            throw Refusal.OfOption(problem);
        }

        Fill.Validate();
    }
}
