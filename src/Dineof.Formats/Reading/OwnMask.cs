namespace Dineof.Formats.Reading;

/// <summary>A land mask that comes with the data.</summary>
/// <param name="Name">Its variable.</param>
/// <param name="IsDeclared">False where only its name suggests what it means.</param>
internal sealed record OwnMask(string Name, bool IsDeclared)
{
    /// <summary>True where it has a map for each level.</summary>
    public bool HasLevels { get; init; }

    /// <summary>True where it parts land from sea. One that is merely called "mask" marks whatever its maker wants filled.</summary>
    public bool IsOfLand => IsDeclared || !Name.Equals("mask", StringComparison.OrdinalIgnoreCase);
}
