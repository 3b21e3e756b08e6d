using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Cli.Fill;

/// <summary>One opened variable, with the settings that are its own.</summary>
/// <param name="Source">Its scenes.</param>
/// <param name="Name">The input as the user named it, for messages.</param>
/// <param name="Transform">What is fitted.</param>
internal sealed record FillInput(ISceneSource Source, string Name, Transform Transform)
{
    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>The <c>FILE#VAR</c> of the pixels to cross-validate on.</summary>
    public string? Withheld { get; init; }
}
