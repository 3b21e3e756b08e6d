using Dineof.Outliers;

namespace Dineof.Filling;

/// <summary>How to fill. The defaults give a good result.</summary>
public sealed record FillOptions
{
    /// <summary>The reconstruction method.</summary>
    public FillMethod Method { get; init; }

    /// <summary>Which pixels are withheld.</summary>
    public CrossValidation CrossValidation { get; init; }

    /// <summary>The upper end of the mode search. The search also ends at what the series can support.</summary>
    public int MaxModes { get; init; } = 50;

    /// <summary>A fixed mode count in place of the search.</summary>
    public int? Modes { get; init; }

    /// <summary>The temporal covariance filter's strength in days squared; 0 is off. Null chooses a weak one from the time steps.</summary>
    public double? FilterAlpha { get; init; }

    /// <summary>The number of diffusion steps in the temporal covariance filter.</summary>
    public int FilterSteps { get; init; } = 3;

    /// <summary>Scenes with a smaller clear share stay out of the modes, and are flagged as unconstrained.</summary>
    public double MinClearFraction { get; init; } = 0.05;

    /// <summary>The mean cycle of the multiscale method. Classic has none.</summary>
    public MeanCycle Cycle { get; init; }

    /// <summary>Returns the modes' reconstruction at observed pixels too, which filters their noise.</summary>
    public bool ReconstructObserved { get; init; }

    /// <summary>How outliers are found, and what is done with them.</summary>
    public OutlierOptions Outliers { get; init; } = new();

    /// <summary>Seeds the choice of withheld pixels.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The number of threads; 0 uses every core. It never changes the result.</summary>
    public int Threads { get; init; }

    /// <summary>The lower end of the mode search.</summary>
    internal int MinModes { get; init; } = 1;

    /// <summary>
    /// The classic iteration ends when the RMS change in the gaps falls under this share of the data's standard deviation.
    /// </summary>
    internal double Tolerance { get; init; } = 1e-3;

    /// <summary>The most rounds of the classic iteration for one mode count.</summary>
    internal int MaxRounds { get; init; } = 300;

    /// <summary>False leaves the variables unscaled, about one common mean.</summary>
    internal bool Normalise { get; init; } = true;

    internal void Validate()
    {
        Require(MaxModes >= 1 && MinModes >= 1 && Modes is null or >= 1, "The number of modes must be at least 1.");
        Require(MinModes <= MaxModes, $"The first mode count, {MinModes}, is above the last, {MaxModes}.");
        Require(FilterAlpha is null or (>= 0 and < double.PositiveInfinity), "The filter's alpha must be 0 or more.");
        Require(FilterSteps >= 0, "The filter's steps must be 0 or more.");
        Require(MinClearFraction is >= 0 and < 1, "The least clear fraction must be from 0 to below 1.");
        Require(Enum.IsDefined(Cycle), $"{Cycle} is not a mean cycle.");
        Require(Method != FillMethod.Classic || Cycle is MeanCycle.Auto or MeanCycle.None, "The classic method fits no mean cycle.");
        Require(Tolerance > 0 && MaxRounds >= 1, "The tolerance and the number of rounds must be above 0.");
        Require(Threads >= 0, "The number of threads must be 0, for all cores, or more.");
        Outliers.Validate();
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw Refusal.OfOption(message);
        }
    }
}
