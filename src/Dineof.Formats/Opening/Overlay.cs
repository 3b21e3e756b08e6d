using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>A mask or a map from another file, laid on a series' grid by its coordinates.</summary>
internal sealed class Overlay : IDisposable
{
    private readonly string _spec;
    private readonly FileSeries _source;
    private readonly PixelMap _placement;

    /// <summary>For each of the series' levels, the overlay's.</summary>
    private readonly int[] _levels;

    /// <param name="spec"><c>FILE</c> or <c>FILE#VARIABLE</c>.</param>
    /// <param name="series">The series. The overlay may cover its grid before or after a bounding box.</param>
    /// <param name="what">What messages call it.</param>
    public Overlay(string spec, SeriesDescription series, string what)
    {
        _spec = spec;
        _source = Open(spec, series);
        var own = _source.Description.Grid;
        var subset = series.Subset is { } kept && (own.Rows, own.Columns) != (series.Grid.Rows, series.Grid.Columns) ? kept : null;
        var grid = subset?.Whole ?? series.Grid;

        // Axes that merely count pixels place nothing.
        if (CountsPixels(own) != CountsPixels(grid))
        {
            own = own with { Y = own.Y with { Values = null }, X = own.X with { Values = null } };
        }

        var (map, difference) = GridMatch.Find(grid, own, GridMatch.OverlayTolerance);
        if (own.Y.Dimension == grid.X.Dimension && own.X.Dimension == grid.Y.Dimension && own.Y.Dimension != own.X.Dimension)
        {
            (map, difference) = (null, $"runs along ({own.Y.Dimension}, {own.X.Dimension}), not ({grid.Y.Dimension}, {grid.X.Dimension})");
        }

        if (map is null)
        {
            _source.Dispose();
            throw Refusal.Of(spec, $"the {what} {difference} like the data. Give one on the data's grid.");
        }

        _placement = subset?.Kept.Then(map) ?? map;
        _levels = LevelMatch.Find(series, _source.Description.Levels, spec, what);
        if (own is { Y.Values: null, Latitudes: null } && grid.Y.Values is not null)
        {
            Warnings =
                [$"The {what} has no coordinates. Its rows are taken to run like the data's, {grid.Y.Name} {GridMatch.Span(grid.Y)}."];
        }
    }

    public IReadOnlyList<SceneInfo> Scenes => _source.Description.Scenes;

    public Attributes Attributes => _source.Description.Attributes;

    public bool HasLevels => _levels.Length > 1 && _source.Description.Levels is not null;

    public IReadOnlyList<Remark> Warnings { get; } = [];

    /// <summary>Tells which of a mask's values stand for sea.</summary>
    public static Func<float, bool> SeaTest(Attributes mask)
    {
        var land = LandFlag(mask) ?? new(0, [0]);
        return value => !float.IsNaN(value) && !land.Holds(value);
    }

    public string DescribeLand() =>
        $"Land is where {_spec} {(LandFlag(_source.Description.Attributes) is null ? "is 0" : "has its land flag")} or is missing.";

    public void Read(int scene, PixelWindow window, Span<float> into, int level = 0) =>
        _placement.Read(window, into, (part, values) => _source.Levels[_levels[level]].Read(scene, part, values));

    public bool[] ReadSea(PixelWindow window, int level = 0) =>
        Bands.Test(window, (part, into) => Read(0, part, into, level), SeaTest(_source.Description.Attributes));

    public void Dispose() => _source.Dispose();

    /// <summary>Undated steps are levels if they match the series' levels in number, and not its scenes.</summary>
    private static FileSeries Open(string spec, SeriesDescription series)
    {
        var options = new ReadOptions { Purpose = ReadPurpose.Overlay };
        var source = SceneSources.OpenFiles([spec], options);
        if (source.Description is { Levels: null, Scenes: [{ Time: null }, _, ..] steps }
            && steps.Count == series.LevelCount && steps.Count != series.Scenes.Count)
        {
            source.Dispose();
            return SceneSources.OpenFiles([spec], options with { StacksAreLevels = true });
        }

        return source;
    }

    /// <summary>A mask that declares what land is, by a flag as GHRSST's does or by its standard name, is believed.</summary>
    private static FlagTest? LandFlag(Attributes mask) =>
        FlagMeanings.Land(mask) ?? (mask.Text("standard_name") == "land_binary_mask" ? new(0, [1]) : null);

    private static bool CountsPixels(Grid grid) => !grid.IsGeographic && new[] { grid.Y, grid.X }.All(
        axis => axis.Values is [0 or 0.5 or 1, ..] values && values.Select((value, i) => value - values[0] == i).All(counts => counts));
}
