using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>Fingerprints what a source holds. It reads in bands of rows, so that its memory is bounded however large the grid.</summary>
internal sealed class SourceDigests(ISceneSource source, CancellationToken cancellation)
{
    private const int BandValues = 1 << 22;

    private readonly Grid _grid = source.Description.Grid;
    private float[]? _buffer;

    public static string OfLayout(SeriesDescription series)
    {
        using var digest = new Digest();
        digest.Add($"{series.Variable} {series.Units} {series.Grid.Rows} {series.Grid.Columns}");
        digest.Add<double>(series.Grid.Y.Values);
        digest.Add<double>(series.Grid.X.Values);
        return digest.Finish();
    }

    public static string OfSea(bool[]? sea)
    {
        using var digest = new Digest();
        digest.Add<bool>(sea);
        return digest.Finish();
    }

    public string OfSea() => OfBands((digest, band) => digest.Add<bool>(source.ReadSea(band)));

    public string OfScene(int scene) => OfBands((digest, band) =>
    {
        // The first band is the largest.
        _buffer ??= new float[band.Rows * band.Columns];
        var values = _buffer.AsSpan(0, band.Rows * band.Columns);
        source.Read(scene, band, values);
        digest.Add<float>(values);
    });

    /// <summary>Of the values, and of the source's own ice if it has any.</summary>
    public string OfSceneAndIce(int scene) => OfScene(scene) + (source.Description.Layers.HasFlag(PixelLayers.Ice) ? OfIce(scene) : "");

    private string OfIce(int scene) => OfBands((digest, band) =>
    {
        var ice = _buffer.AsSpan(0, band.Rows * band.Columns);
        source.ReadLayer(PixelLayers.Ice, scene, band, ice);
        digest.Add<float>(ice);
    });

    private string OfBands(Action<Digest, PixelWindow> add)
    {
        using var digest = new Digest();
        var rows = Math.Max(1, BandValues / _grid.Columns);
        for (var first = 0; first < _grid.Rows; first += rows)
        {
            cancellation.ThrowIfCancellationRequested();
            add(digest, new(first, 0, Math.Min(rows, _grid.Rows - first), _grid.Columns));
        }

        return digest.Finish();
    }
}
