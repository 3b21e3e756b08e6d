using Dineof.Validation;

namespace Dineof.Workflows;

/// <summary>Estimates against the truth. A figure that could not be measured is NaN.</summary>
public sealed class ErrorFigures
{
    internal ErrorFigures(Scores scores)
    {
        Count = scores.Count;
        Rms = scores.Rms;
        Bias = scores.Bias;
        Mae = scores.Mae;
        Correlation = scores.Correlation;
        Coverage95 = scores.Coverage95;
    }

    /// <summary>The number of values that were compared.</summary>
    public long Count { get; }

    /// <summary>The root of the mean squared error.</summary>
    public double Rms { get; }

    /// <summary>The mean of the estimate less the truth.</summary>
    public double Bias { get; }

    /// <summary>The mean absolute error.</summary>
    public double Mae { get; }

    /// <summary>Of the estimates with the truth.</summary>
    public double Correlation { get; }

    /// <summary>The share of the truth that lies within the stated 95% intervals.</summary>
    public double Coverage95 { get; }
}
