using Dineof.Validation;

namespace Dineof.Workflows;

/// <summary>How one method did in a validation.</summary>
public sealed class MethodFigures
{
    internal MethodFigures(ValidationMethod method, ErrorFigures underClouds)
    {
        Method = method;
        UnderClouds = underClouds;
    }

    /// <summary>The method.</summary>
    public ValidationMethod Method { get; }

    /// <summary>Against the observations that the virtual clouds hid.</summary>
    public ErrorFigures UnderClouds { get; }

    /// <summary>At the same pixels under clouds that do not leak; null without <see cref="ValidationJob.Leaks"/>.</summary>
    public ErrorFigures? WithoutLeaks { get; internal init; }

    /// <summary>The share of the leaked pixels that it flagged as outliers; NaN without leaks, or for a method with no flags.</summary>
    public double LeaksFlagged { get; internal init; }

    /// <summary>Against in-situ measurements at clear pixels; null without any.</summary>
    public ErrorFigures? InSituClear { get; internal init; }

    /// <summary>Against in-situ measurements under real clouds; null without any.</summary>
    public ErrorFigures? InSituCloudy { get; internal init; }

    /// <summary>The time that it took.</summary>
    public double Seconds { get; internal init; }
}
