using Dineof.Formats.Places;
using Dineof.Scenes;

namespace Dineof.Workflows;

/// <summary>A variable that is fitted jointly with the main one.</summary>
/// <param name="Path">A folder, a glob, a file or <c>FILE#VARIABLE</c>.</param>
public sealed record FurtherInput(string Path)
{
    /// <summary>A folder, a glob, a file or <c>FILE#VARIABLE</c>.</summary>
    public string Path { get; init => field = AddressSecrets.Hide(value); } = AddressSecrets.Hide(Path);

    /// <inheritdoc cref="InputOptions.Transform"/>
    public Transform? Transform { get; init; }

    /// <inheritdoc cref="InputOptions.Mask"/>
    public string? Mask { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>Set where it is another variable of the main input, which it is then read from.</summary>
    internal string? OfMainInput { get; init; }
}
