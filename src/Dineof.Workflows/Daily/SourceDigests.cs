using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>Fingerprints what a source holds, at all its levels. It reads in bands of rows, so that its memory is bounded.</summary>
internal sealed class SourceDigests(ISceneSource source, CancellationToken cancellation)
{
    private readonly List<PixelWindow> _bands = Bands.Of(PixelWindow.Whole(source.Description.Grid));
    private float[]? _buffer;

    public static string OfLayout(SeriesDescription series)
    {
        using var digest = new Digest();
        digest.Add($"{series.Variable} {series.Units} {series.Grid.Rows} {series.Grid.Columns}");
        digest.Add<double>(series.Grid.Y.Values);
        digest.Add<double>(series.Grid.X.Values);
        digest.Add<double>(series.Levels?.Values);
        return digest.Finish();
    }

    public static string OfSea(bool[]? sea)
    {
        using var digest = new Digest();
        digest.Add<bool>(sea);
        return digest.Finish();
    }

    public string OfSea() => OfBands((digest, level, band) => digest.Add<bool>(level.ReadSea(band)));

    public string OfScene(int scene) => OfMap((level, band, into) => level.Read(scene, band, into));

    /// <summary>Of the values, and of the source's own ice if it has any.</summary>
    public string OfSceneAndIce(int scene) => OfScene(scene) + (source.Description.Layers.HasFlag(PixelLayers.Ice) ? OfIce(scene) : "");

    private string OfIce(int scene) => OfMap((level, band, into) => level.ReadLayer(PixelLayers.Ice, scene, band, into));

    private string OfMap(Action<ISceneSource, PixelWindow, Span<float>> read) => OfBands((digest, level, band) =>
    {
        _buffer ??= new float[Bands.Pixels(_bands[0])];
        var values = _buffer.AsSpan(0, Bands.Pixels(band));
        read(level, band, values);
        digest.Add<float>(values);
    });

    private string OfBands(Action<Digest, ISceneSource, PixelWindow> add)
    {
        using var digest = new Digest();
        foreach (var (band, level) in _bands.SelectMany(_ => source.Levels, (band, level) => (band, level)))
        {
            cancellation.ThrowIfCancellationRequested();
            add(digest, level, band);
        }

        return digest.Finish();
    }
}
