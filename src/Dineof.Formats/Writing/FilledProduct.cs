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

    /// <summary>The same product with only one of its scenes.</summary>
    public FilledProduct Scene(int scene) => this with { Variables = [.. Variables.Select(variable => variable.Scene(scene))] };
}

/// <param name="Description">The input's description, with one scene for each of the field's.</param>
/// <param name="Field">The values.</param>
/// <param name="Transform">What was fitted, which decides the errors' units.</param>
internal sealed record ProductVariable(SeriesDescription Description, IFilledField Field, Transform Transform)
{
    public ProductVariable Scene(int scene) =>
        this with { Description = Description with { Scenes = [Description.Scenes[scene]] }, Field = new OneScene(Field, scene) };

    private sealed class OneScene(IFilledField whole, int chosen) : IFilledField
    {
        public int Rows => whole.Rows;

        public int Columns => whole.Columns;

        public int Count => 1;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) => whole.Read(layer, chosen + scene, firstRow, into);

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => whole.ReadStatus(chosen + scene, firstRow, into);
    }
}

/// <summary>What every output records about its making.</summary>
/// <param name="Version">The program's version.</param>
/// <param name="Created">When, in UTC.</param>
/// <param name="Command">The command's name.</param>
/// <param name="SettingsJson">The settings in effect, as one line of JSON.</param>
/// <param name="Inputs">The inputs as the user named them.</param>
internal sealed record Provenance(string Version, DateTime Created, string Command, string SettingsJson, IReadOnlyList<string> Inputs);
