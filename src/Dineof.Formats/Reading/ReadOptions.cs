namespace Dineof.Formats.Reading;

/// <summary>What to read from the inputs.</summary>
internal sealed record ReadOptions
{
    public string? Variable { get; init; }

    /// <summary><c>FILE</c> or <c>FILE#VARIABLE</c>, in which 0 is land.</summary>
    public string? Mask { get; init; }

    public BoundingBox? Box { get; init; }

    /// <summary>The earliest time kept, in UTC.</summary>
    public DateTime? From { get; init; }

    /// <summary>The latest time kept, in UTC.</summary>
    public DateTime? To { get; init; }

    /// <summary>What refusals call those two, where the user did not give them as such.</summary>
    public Remark? Range { get; init; }

    /// <summary>The lowest GHRSST quality level kept; null takes the product's default.</summary>
    public int? MinQuality { get; init; }

    /// <summary>Subtracts the product's bias estimate, such as GHRSST's <c>sses_bias</c>, from the observations.</summary>
    public bool SubtractBias { get; init; }

    /// <summary>Keeps the pixels that the product flags as ice, which otherwise become gaps.</summary>
    public bool KeepIce { get; init; }

    /// <summary>The most threads that decode at once; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Averages scenes that share a time, where they would otherwise be refused.</summary>
    public bool MergeDuplicates { get; init; }

    /// <summary>If set, a file that cannot be opened or does not match the others is left out, and its refusal is passed here.</summary>
    public Action<InvalidInputException>? OnSkipped { get; init; }

    /// <summary>What the input is read for.</summary>
    public ReadPurpose Purpose { get; init; }
}
