using Dineof.Cli.Settings;
using Dineof.Eofs;
using Dineof.Formats.Eofs;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Cli.Eof;

/// <summary>Turns <c>--weights</c> into a factor for each pixel.</summary>
internal static class PixelWeights
{
    /// <summary>One map, or null for no weights, for each variable.</summary>
    public static double[]?[] Read(SettingValues values, IReadOnlyList<EofSource> sources)
    {
        var given = values.Get(EofSettings.Weights);
        var most = values.Get(EofSettings.Complex) == ComplexForm.Vector ? 1 : sources.Count;
        return given.Count == 1 || given.Count == most
            ? [.. sources.Select((source, v) => Of(given[Math.Min(v, given.Count - 1)] ?? "none", source))]
            : throw new InvalidInputException(
                $"There are {given.Count} of --weights for {most} patterns. Give one for all, or one each in order.");
    }

    private static double[]? Of(string choice, EofSource source)
    {
        var (grid, path) = (source.Description.Grid, source.Description.Scenes[0].Path);
        return choice.ToLowerInvariant() switch
        {
            "none" => null,
            _ when source.Table is not null =>
                throw Refusal.Of(path, "stations have no cells to weight. Leave out --weights, or use --standardize."),
            "coslat" => CosLatitude(grid) ?? throw Refusal.Of(path, "its grid has no latitudes. Use --weights area, or a map of weights."),
            "area" =>
                Area(grid) ?? throw Refusal.Of(path, "its grid has no coordinates, so the cells' areas are unknown. Use a map of weights."),
            _ => Array.ConvertAll(SeriesLoader.LoadMap(choice, source.Description), weight => (double)weight),
        };
    }

    private static double[]? CosLatitude(Grid grid) => grid switch
    {
        { IsGeographic: true, Y.Values: { } rows } => EofWeights.CosLatitude(rows, grid.Columns),
        { Latitudes.Values: { } pixels } => EofWeights.CosLatitude(pixels, 1),
        _ => null,
    };

    private static double[]? Area(Grid grid) => grid switch
    {
        { IsGeographic: true, Y.Values: { } y, X.Values: { } x } => EofWeights.CellArea(y, x),
        { Latitudes.Values: { } y, Longitudes.Values: { } x, Rows: > 1, Columns: > 1 } =>
            EofWeights.CurvilinearCellArea(y, x, grid.Columns),
        { Y.Values: { } y, X.Values: { } x } => EofWeights.PlaneCellArea(y, x),
        _ => null,
    };
}
