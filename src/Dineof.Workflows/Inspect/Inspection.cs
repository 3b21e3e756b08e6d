using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Scenes;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;

namespace Dineof.Workflows;

/// <summary>What an <see cref="InspectionJob"/> found.</summary>
public sealed class Inspection
{
    private readonly SeriesDescription _series;

    internal Inspection(SeriesDescription series, SeriesCensus? census, ValueFindings? findings, JobContext context)
    {
        _series = series;
        Values = census is null ? null : new(census);
        var (pixels, scenes) = ((long)series.Grid.Rows * series.Grid.Columns * series.LevelCount, series.Scenes.Count);
        var size = new FillSize(pixels, scenes) { SeaPixels = census?.SeaToFill ?? pixels };
        FillBytes = FillMemory.Estimate(size, new FillOptions()) + ((double)pixels * scenes * series.WeighingBytes);
        Decoding = [.. series.Decoding.Concat(findings?.Losses ?? []).Append(TransformChoice.Describe(series)).Select(context.Spell)];
        Warnings = [.. series.Warnings.Concat(Doubts(findings, context.Memory)).Select(context.Spell)];
    }

    /// <summary>The files' format, by its usual name.</summary>
    public string Format => _series.Format switch
    {
        SourceFormat.NetCdf3 => "NetCDF-3",
        SourceFormat.NetCdf4 => "NetCDF-4",
        SourceFormat.GeoTiff => "GeoTIFF",
        SourceFormat.Zarr => "Zarr",
        SourceFormat.Table => "CSV",
        _ => "GHER binary",
    };

    /// <summary>The number of files.</summary>
    public int Files => _series.Scenes.Select(scene => scene.Path).Union(_series.SourceFiles).Count();

    /// <summary>The name of the variable that is read.</summary>
    public string Variable => _series.Variable;

    /// <summary>Its units, as the files give them.</summary>
    public string? Units => _series.Units;

    /// <summary>Each scene's time in UTC, oldest first; null where the scenes have no dates.</summary>
    public IReadOnlyList<DateTime?> Times => ReportInputs.Times(_series);

    /// <summary>The median step between the scenes, in days; null for a single scene.</summary>
    public double? UsualStep => Spacing.MedianStep(Days);

    /// <summary>The longest step, in days; null for a single scene.</summary>
    public double? LongestStep => Spacing.Steps(Days).Max(step => (double?)step);

    /// <summary>The rows.</summary>
    public InspectedAxis Y => new(_series.Grid.Y);

    /// <summary>The columns.</summary>
    public InspectedAxis X => new(_series.Grid.X);

    /// <summary>A further axis, such as depth or wavelength, over all of which the values are counted; null if there is none.</summary>
    public InspectedAxis? Levels => _series.Levels is { } levels ? new(levels.Axis) : null;

    /// <summary>True where those are latitudes and longitudes.</summary>
    public bool IsGeographic => _series.Grid.IsGeographic;

    /// <summary>The names of the two-dimensional latitudes and longitudes; empty if the grid has none.</summary>
    public IReadOnlyList<string> CoordinateMaps =>
        _series.Grid is { Latitudes: { } latitudes, Longitudes: { } longitudes } ? [latitudes.Name, longitudes.Name] : [];

    /// <summary>What the values say; null where there are too many to read.</summary>
    public InspectedValues? Values { get; }

    /// <summary>The bytes that a fill with the default options needs.</summary>
    public double FillBytes { get; }

    /// <summary>How the values are decoded and screened, one sentence for each step.</summary>
    public IReadOnlyList<string> Decoding { get; }

    /// <summary>What is probably wrong.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private double[] Days => [.. _series.Scenes.Select(scene => scene.Day)];

    private IEnumerable<Remark> Doubts(ValueFindings? findings, long memory)
    {
        if (findings is null)
        {
            yield return $"There are too many values to count. Inspect a part with {Advice.ToReadLess}.";
        }

        if (findings is { Usable: 0 })
        {
            yield return findings.NothingLeft is { } cause ? Remark.Of($"No observation is left. {cause}") : "Every value is missing.";
        }

        foreach (var doubt in findings?.Warnings.Concat(findings.Doubts.Select(ReadOptions.Refused)) ?? [])
        {
            yield return doubt;
        }

        if (FillBytes > memory)
        {
            yield return $"A fill needs more memory than the {Words.Bytes(memory)} available. {Advice.ToSaveMemory}";
        }
    }
}
