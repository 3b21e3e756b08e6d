namespace Dineof.Workflows;

/// <summary>How a fill went.</summary>
public sealed class FillSummary : JobSummary
{
    internal FillSummary(JobSummary common)
        : base(common)
    {
    }

    /// <summary><c>multiscale</c>, <c>classic</c>, or <c>projection</c> for a fill from saved modes.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The number of scenes, or of a table's time steps.</summary>
    public int Scenes { get; internal init; }

    /// <summary>The number of modes.</summary>
    public int Modes { get; internal init; }

    /// <summary>True where the input was a station table.</summary>
    public bool IsOfStations { get; internal init; }

    /// <summary>The main variable first.</summary>
    public IReadOnlyList<VariableFigures> Variables { get; internal init; } = [];
}
