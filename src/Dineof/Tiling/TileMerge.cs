using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>Makes one <see cref="FillResult"/> of a layout's tiles. Its fields read the tiles on demand.</summary>
/// <param name="Layout">Where the tiles lie.</param>
/// <param name="Days">Each scene's time.</param>
/// <param name="Transforms">What was fitted, for each variable.</param>
/// <param name="Options">The fill's options.</param>
/// <param name="ModeBytes">The memory that the whole grid's modes may take.</param>
internal sealed record TileMerge(
    TileLayout Layout, IReadOnlyList<double> Days, IReadOnlyList<Transform> Transforms, FillOptions Options, double ModeBytes)
{
    /// <summary>The number of values, and the least number of pixels, from which the modes' time vectors are found.</summary>
    private const int SampleValues = 1 << 21, LeastSamplePixels = 500;

    /// <summary>If set, each variable's blend is moved to the region's <see cref="BroadState"/>.</summary>
    public IReadOnlyList<RegionalVariable>? Regional { get; init; }

    public FillResult Of(IReadOnlyList<FinishedTile> tiles, IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        List<TileFigures> figures = [.. tiles.Select(tile => tile.Figures)];
        List<TileFigures> fitted = [.. figures.Where(tile => tile.Modes > 0)];
        if (fitted.Count == 0)
        {
            throw new InvalidInputException("No tile has enough observations for a fit. Use larger tiles, or a longer series.");
        }

        using var workers = new Workers(Options.Threads, cancellation);
        progress?.Report(new("blending the tiles", 0.01));
        var seaPixels = Layout.Maps.Sum(map => (long)map.Sea.AsSpan().Count(true));
        var step = (int)Math.Max(1, seaPixels / Math.Max(LeastSamplePixels, SampleValues / Layout.Scenes));
        List<string> warnings = [.. PooledFigures.Warnings(figures)];
        List<IFilledField> fields = [.. Layout.Maps.Select((_, v) => WithBroadState(Merge(tiles, v), v, warnings, cancellation))];
        List<MergeSurvey> surveys =
            [.. Layout.Maps.Select((map, v) => new MergeSurvey(fields[v], map, Transforms[v], step, workers, cancellation))];
        List<FilledSeries> variables =
            [.. surveys.Select(
                (survey, v) => new FilledSeries(survey.Field, survey.Summarise([.. figures.Select(tile => tile.Variables[v])])))];

        progress?.Report(new("finding the modes of the blend", 0.65));
        var wanted = fitted.Max(tile => tile.Modes);
        var affordable = (int)Math.Clamp(ModeBytes / Layout.Maps.Sum(map => (double)sizeof(float) * map.Sea.Length), 1, wanted);
        var modes = MergedModes.Of(surveys, Transforms, affordable, workers, cancellation);
        string[] cut = affordable < wanted
            ? [$"Tiles kept up to {wanted} modes. To stay within a tile's memory, only {affordable} of the whole grid are saved."]
            : [];

        // An error calibration belongs to the modes that it was measured with, so the whole grid's modes come with no parameters.
        var model = new FillModel(modes, new Dictionary<string, double[]>());
        return new(variables, model, PooledFigures.Curve(figures), [.. warnings.Distinct(), .. cut])
        {
            Chosen = new Dictionary<string, double>
            {
                ["tiles"] = tiles.Count,
                ["tiles_without_sea"] = Layout.Skipped,
                ["tiles_without_fit"] = tiles.Count - fitted.Count,
                ["time_windows"] = Layout.TimeWindows,
                ["fewest_tile_modes"] = fitted.Min(tile => tile.Modes),
                ["most_tile_modes"] = wanted,
            },
            UnconstrainedScenes =
                [.. Enumerable.Range(0, Layout.Scenes).Where(scene => IsUnconstrained(variables[0].Summary.ClearFractions[scene]))],
            Drift = PooledFigures.Rms(fitted, tile => tile.Drift, tile => tile.Variables.Sum(fit => (double)fit.SeaPixels)),
        };
    }

    private bool IsUnconstrained(double clearFraction) => clearFraction == 0 || clearFraction < Options.MinClearFraction;

    /// <summary>The classic method stays as published, and a tile that spans the whole grid has nothing more to learn.</summary>
    private IFilledField WithBroadState(MergedField blend, int variable, List<string> warnings, CancellationToken cancellation)
    {
        var tile = Layout.Tiles[0][variable];
        var map = Layout.Maps[variable];
        if (Regional is null || Options.Method == FillMethod.Classic || Layout.Tiles.Count == Layout.TimeWindows || !map.Sea.Contains(true))
        {
            return blend;
        }

        var grid = CoarseGrid.AsLargeAs(tile, map, Layout.Scenes);
        var side = Math.Max(tile.Rows.Length, tile.Columns.Length);
        if (BroadState.Of(blend, grid, side, Regional[variable], Options, cancellation) is { } state)
        {
            return new ShiftedField(blend, state, Regional[variable]);
        }

        warnings.Add("Too little is observed to fill the region as a whole, so under wide clouds each tile keeps its own level.");
        return blend;
    }

    private MergedField Merge(IReadOnlyList<FinishedTile> tiles, int variable) => new(
        Layout.Maps[variable].Rows,
        Layout.Maps[variable].Columns,
        Days,
        [.. tiles.Zip(Layout.Tiles, (tile, boxes) =>
            new FilledTile(boxes[variable], tile.Fields[variable], tile.Figures.Variables[variable].IsFitted))]);
}
