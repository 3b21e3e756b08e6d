using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Writing;

/// <summary>Filled variables on shared times, with all that a writer needs to describe them.</summary>
/// <param name="Variables">The main variable first.</param>
/// <param name="Provenance">How they were made.</param>
internal sealed record FilledProduct(IReadOnlyList<ProductVariable> Variables, Provenance Provenance)
{
    /// <summary>The maps to write beside the flags.</summary>
    public IReadOnlyList<FillLayer> Layers { get; init; } = [FillLayer.Value, FillLayer.Error, FillLayer.OutlierScore];

    /// <summary>The producer's global attributes, which win over the input's.</summary>
    public Attributes ProducerAttributes { get; init; } = Attributes.Empty;
}

/// <param name="Description">The input's description, with one scene for each of the field's.</param>
/// <param name="Field">The values.</param>
/// <param name="Transform">What was fitted, which decides the errors' units.</param>
internal sealed record ProductVariable(SeriesDescription Description, IFilledField Field, Transform Transform);

/// <summary>What every output records about its making.</summary>
/// <param name="Version">The program's version.</param>
/// <param name="Created">When, in UTC.</param>
/// <param name="Command">The command's name.</param>
/// <param name="SettingsJson">The settings in effect, as one line of JSON.</param>
/// <param name="Inputs">The inputs as the user named them.</param>
internal sealed record Provenance(string Version, DateTime Created, string Command, string SettingsJson, IReadOnlyList<string> Inputs);
