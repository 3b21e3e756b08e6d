using Dineof.Eofs;

namespace Dineof.Workflows;

/// <summary>How an EOF analysis, or a projection on a saved one, went.</summary>
public sealed class EofSummary : JobSummary
{
    internal EofSummary(JobSummary common)
        : base(common)
    {
    }

    /// <summary>The number of scenes, or of a table's time steps.</summary>
    public int Scenes { get; internal init; }

    /// <summary>The number of stations; null where the input was scenes.</summary>
    public int? Stations { get; internal init; }

    /// <summary>The number of modes.</summary>
    public int Modes { get; internal init; }

    /// <summary>The modes, their principal components and their spectrum; null after a projection.</summary>
    public EofResult? Result { get; internal init; }

    /// <summary>Sentences on the gaps that were filled, and on the skill of any forecast.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}
