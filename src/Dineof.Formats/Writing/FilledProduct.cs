using Dineof.Filling;
using Dineof.Formats.Model;

namespace Dineof.Formats.Writing;

/// <summary>Filled variables on shared times, with all that a writer needs to describe them.</summary>
/// <param name="Variables">The main variable first, and one for each level of a variable that has any.</param>
/// <param name="Provenance">How they were made.</param>
internal sealed record FilledProduct(IReadOnlyList<ProductVariable> Variables, Provenance Provenance)
{
    /// <summary>The maps to write beside the flags.</summary>
    public IReadOnlyList<FillLayer> Layers { get; init; } = [FillLayer.Value, FillLayer.Error, FillLayer.OutlierScore];

    /// <summary>The producer's global attributes, which win over the input's.</summary>
    public Attributes ProducerAttributes { get; init; } = Attributes.Empty;

    /// <summary>For each variable its levels, which have one transform.</summary>
    public List<List<ProductVariable>> ByVariable() => Variables.ByVariable(variable => variable.Description);

    /// <summary>The same product with only one of its scenes.</summary>
    public FilledProduct Scene(int scene) => this with { Variables = [.. Variables.Select(variable => variable.Scene(scene))] };
}
