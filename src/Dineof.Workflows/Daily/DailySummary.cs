namespace Dineof.Workflows;

/// <summary>How a daily run went. The folder's <c>status.json</c> has its figures.</summary>
public sealed class DailySummary
{
    internal DailySummary()
    {
    }

    /// <summary>The first of the days that the run was responsible for.</summary>
    public DateOnly FirstDay { get; internal init; }

    /// <summary>The last of them.</summary>
    public DateOnly LastDay { get; internal init; }

    /// <summary>False where all their products were up to date.</summary>
    public bool HasPublished { get; internal init; }

    /// <summary>The files that could not be used, and were left out.</summary>
    public IReadOnlyList<string> SkippedFiles { get; internal init; } = [];
}
