using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Opening;

/// <summary>A quality layer that is opened apart from the values: another file, other bands, or a variable on another grid.</summary>
/// <param name="Spec">Where it is.</param>
/// <param name="Rule">What it means.</param>
/// <param name="Shape">Its own size.</param>
internal sealed record SiblingLayer(InputSpec Spec, LayerRule Rule, (int Scenes, int Rows, int Columns) Shape)
{
    /// <summary>The layer that the user's rule names; null for a product's own rule.</summary>
    public string? UsersLayer { get; init; }

    /// <summary>Where the values' pixels lie in it; null where it has the same pixels.</summary>
    public PixelMap? Cells { get; init; }

    /// <summary>Reads the layer at a window of the values' grid. Each pixel takes the one that holds its centre.</summary>
    public void Read(ISceneFile file, int scene, PixelWindow window, Span<float> into)
    {
        if (Cells is null)
        {
            file.Read(scene, window, into);
            return;
        }

        var rows = Cells.Rows[window.FirstRow..(window.FirstRow + window.Rows)];
        var columns = Cells.Columns[window.FirstColumn..(window.FirstColumn + window.Columns)];
        var own = new PixelWindow(rows.Min(), columns.Min(), rows.Max() - rows.Min() + 1, columns.Max() - columns.Min() + 1);
        using var flags = new Rented<float>(Bands.Pixels(own));
        file.Read(scene, own, flags.Span);
        for (var row = 0; row < rows.Length; row++)
        {
            var start = ((rows[row] - own.FirstRow) * own.Columns) - own.FirstColumn;
            for (var column = 0; column < columns.Length; column++)
            {
                into[(row * columns.Length) + column] = flags.Array[start + columns[column]];
            }
        }
    }
}
