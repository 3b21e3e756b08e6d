using Dineof.Eofs;
using Dineof.Formats.Eofs;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Eof;

/// <summary>Turns a <see cref="Weighting"/> into a factor for each pixel.</summary>
internal static class PixelWeights
{
    /// <summary>One map, or null for no weights, for each variable.</summary>
    public static double[]?[] Read(EofJob job, IReadOnlyList<EofSource> sources)
    {
        var given = job.Weights;
        var patterns = job.Analysis.Complex == ComplexForm.Vector ? 1 : sources.Count;
        Require.That(
            given.Count == 1 || given.Count == patterns,
            $"There are {given.Count} of {EofSettings.Weights.Name} for {patterns} patterns. Give one for all, or one each in order.");
        return [.. sources.Select((source, index) => AtEachLevel(Of(given[Math.Min(index, given.Count - 1)], source), source))];
    }

    private static double[]? AtEachLevel(double[]? weights, EofSource source) =>
        weights is not null && source.Description is { Levels: { } levels, Grid: var grid } && weights.Length == grid.Rows * grid.Columns
            ? [.. Enumerable.Repeat(weights, levels.Count).SelectMany(map => map)]
            : weights;

    private static double[]? Of(Weighting weighting, EofSource source)
    {
        if (weighting == Weighting.None)
        {
            return null;
        }

        var path = source.Description.Scenes[0].Path;
        if (source.Table is not null)
        {
            throw Refusal.Of(
                path, $"stations have no cells to weight. Leave out {EofSettings.Weights.Name}, or use {EofSettings.Standardize.Name}.");
        }

        if (weighting.Map is { } map)
        {
            return Array.ConvertAll(SeriesLoader.LoadMap(map, source.Description), weight => (double)weight);
        }

        var grid = source.Description.Grid;
        return weighting == Weighting.Area
            ? CellAreas.Roots(grid)
                ?? throw Refusal.Of(path, "its grid has no coordinates, so the cells' areas are unknown. Use a map of weights.")
            : CosLatitude(grid)
                ?? throw Refusal.Of(path, $"its grid has no latitudes. Use {EofSettings.Weights.Name} area, or a map of weights.");
    }

    private static double[]? CosLatitude(Grid grid) => grid switch
    {
        { IsGeographic: true, Y.Values: { } rows } => EofWeights.CosLatitude(rows, grid.Columns),
        { Latitudes.Values: { } pixels } => EofWeights.CosLatitude(pixels, 1),
        _ => null,
    };
}
