using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Writing;

/// <param name="Description">The input's description, with one scene for each of the field's.</param>
/// <param name="Field">The values.</param>
/// <param name="Transform">What was fitted, which decides the errors' units.</param>
internal sealed record ProductVariable(SeriesDescription Description, IFilledField Field, Transform Transform)
{
    public IReadOnlyList<ExtraLayer> Extras { get; init; } = [];

    /// <summary>The ice concentration; null where ice plays no part.</summary>
    public ExtraLayer? Ice => Extras.FirstOrDefault(extra => extra.Name == ExtraLayer.IceFraction);

    public ProductVariable Scene(int scene) => this with
    {
        Description = Description with { Scenes = [Description.Scenes[scene]] },
        Field = new OneScene(Field, scene),
        Extras = [.. Extras.Select(extra => extra with { Read = (plane, row, into) => extra.Read(scene + plane, row, into) })],
    };

    private sealed class OneScene(IFilledField whole, int chosen) : IFilledField
    {
        public int Rows => whole.Rows;

        public int Columns => whole.Columns;

        public int Count => 1;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) => whole.Read(layer, chosen + scene, firstRow, into);

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => whole.ReadStatus(chosen + scene, firstRow, into);
    }
}
