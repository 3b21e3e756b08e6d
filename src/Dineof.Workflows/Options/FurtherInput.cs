using Dineof.Scenes;

namespace Dineof.Workflows;

/// <summary>A variable that is fitted jointly with the main one.</summary>
/// <param name="Path">A folder, a glob, a file or <c>FILE#VARIABLE</c>.</param>
public sealed record FurtherInput(string Path)
{
    /// <inheritdoc cref="InputOptions.Transform"/>
    public Transform? Transform { get; init; }

    /// <inheritdoc cref="InputOptions.Mask"/>
    public string? Mask { get; init; }

    /// <summary>Set where it is another variable of the main input, which it is then read from.</summary>
    internal string? OfMainInput { get; init; }
}
