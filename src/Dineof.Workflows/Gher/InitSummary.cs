using Dineof.Filling;

namespace Dineof.Workflows;

/// <summary>How the run of a parameter file went.</summary>
public sealed class InitSummary : JobSummary
{
    internal InitSummary(JobSummary common)
        : base(common)
    {
    }

    /// <summary>The number of modes that were kept.</summary>
    public int Modes { get; internal init; }

    /// <summary>The cross-validation error of each number that was tried, as GHER DINEOF reports it.</summary>
    public IReadOnlyList<CvPoint> CvCurve { get; internal init; } = [];
}
