namespace Dineof.Workflows.Daily;

/// <summary>All that the <see cref="Decision"/> on a batch rests on.</summary>
/// <param name="Batch">The days.</param>
/// <param name="Prints">Of its settings and its scenes.</param>
/// <param name="Scenes">The number of scenes in its window.</param>
internal sealed record BatchFacts(Batch Batch, Fingerprints Prints, int Scenes)
{
    /// <summary>False where every product must stay, as it was made from more than there is now.</summary>
    public required bool HasDueDays { get; init; }

    /// <summary>True where products of these very settings and scenes are in place, and whole.</summary>
    public required bool HasItsProducts { get; init; }

    /// <summary>What the state says of the last full fit.</summary>
    public required ModelRecord? Model { get; init; }

    /// <summary>That of the model's file as it is now.</summary>
    public required string? ModelChecksum { get; init; }

    /// <summary>The fingerprint of the kept sea; null where there is none.</summary>
    public string? Sea { get; init; }

    public required int? ScenesAtLastAnalysis { get; init; }
}
