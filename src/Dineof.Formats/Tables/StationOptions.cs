namespace Dineof.Formats.Tables;

/// <summary>What to read from station tables.</summary>
internal sealed record StationOptions
{
    /// <summary>The column of values; null where there is only one, or one for each station.</summary>
    public string? Variable { get; init; }

    /// <summary>The column that names the stations; null finds it by its usual names.</summary>
    public string? StationColumn { get; init; }

    public DateOrder DateOrder { get; init; }

    /// <summary>Numbers that stand for a missing value.</summary>
    public IReadOnlyList<double> MissingValues { get; init; } = [];

    /// <summary>Takes the tables at their word: no code is inferred, and no doubt is refused.</summary>
    public bool AsDeclared { get; init; }

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    /// <summary>Averages a station's values at one time, where they would otherwise be refused.</summary>
    public bool MergeDuplicates { get; init; }
}
