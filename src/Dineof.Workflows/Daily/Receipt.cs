using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>A batch that was published.</summary>
/// <param name="Days">Its days.</param>
/// <param name="Fingerprint">Of all that its products depend on; empty where the next run must do the batch again.</param>
/// <param name="Files">Each file's checksum, by its path within the output folder.</param>
/// <param name="Analysis">Its figures.</param>
internal sealed record Receipt(DayRange Days, string Fingerprint, IReadOnlyDictionary<string, string> Files, AnalysisFigures Analysis)
{
    /// <summary>The fingerprint of the kept sea that its products have; null where none was kept.</summary>
    public string? Sea { get; init; }

    public bool IsIntact(StagedOutput folder) => Files.All(file => Digest.OfFile(folder[file.Key]) is { } found && found == file.Value);
}
