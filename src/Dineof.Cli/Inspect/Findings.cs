using Dineof.Cli.Terminal;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Cli.Inspect;

/// <summary>What an inspection found.</summary>
/// <param name="Series">What the headers say.</param>
/// <param name="Census">What the values say; null where there are too many to read.</param>
/// <param name="AvailableMemory">The bytes that a fill could take here.</param>
internal sealed record Findings(SeriesDescription Series, SeriesCensus? Census, long AvailableMemory)
{
    public int Files => Series.Scenes.DistinctBy(scene => scene.Path).Count();

    public string Format => Series.Format switch
    {
        SourceFormat.NetCdf3 => "NetCDF-3",
        SourceFormat.NetCdf4 => "NetCDF-4",
        SourceFormat.GeoTiff => "GeoTIFF",
        _ => "GHER binary",
    };

    /// <summary>The bytes that a fill with the default settings needs.</summary>
    public double FillBytes => FillMemory.Estimate((long)Series.Grid.Rows * Series.Grid.Columns, Series.Scenes.Count, new FillOptions());

    public IEnumerable<string> Warnings =>
    [
        .. Series.Warnings,
        .. Census?.Doubts(Series.Units) ?? ["There are too many values to count. Inspect a part with --bbox, --from and --to."],
        .. FillBytes > AvailableMemory
            ? [$"A fill needs more memory than the {Words.Bytes(AvailableMemory)} available. Use --tile-size, --bbox, --from or --to."]
            : Array.Empty<string>(),
    ];
}
