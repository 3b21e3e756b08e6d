namespace Dineof.Outliers;

/// <summary>
/// The multiscale method scores the observations of a grid by its own screening. The classic method, stations and saved modes have the
/// weighted mean of three published tests, each in robust standard deviations. So has any fill whose weights are not the defaults.
/// </summary>
public sealed record OutlierOptions
{
    /// <summary>What is done with outliers.</summary>
    public OutlierAction Action { get; init; }

    /// <summary>The weight of the departure from the EOF analysis.</summary>
    public double EofWeight { get; init; } = 0.1;

    /// <summary>The weight of the departure from the local median.</summary>
    public double MedianWeight { get; init; } = 0.8;

    /// <summary>The weight of lying next to a cloud.</summary>
    public double ProximityWeight { get; init; } = 0.1;

    /// <summary>The score above which an observation is an outlier.</summary>
    public double Threshold { get; init; } = 6;

    /// <summary>Whether the weights are other than the defaults.</summary>
    internal bool HasOwnWeights => this != new OutlierOptions { Action = Action, Threshold = Threshold };

    internal void Validate()
    {
        var sum = EofWeight + MedianWeight + ProximityWeight;
        if (!(EofWeight >= 0 && MedianWeight >= 0 && ProximityWeight >= 0 && sum > 0 && double.IsFinite(sum)))
        {
            throw Refusal.OfOption("The outlier weights must be 0 or more, and not all 0.");
        }

        if (!(Threshold > 0))
        {
            throw Refusal.OfOption("The outlier threshold must be above 0.");
        }
    }
}
