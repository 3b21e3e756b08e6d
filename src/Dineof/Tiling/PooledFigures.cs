using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>Puts the tiles' figures together as those of one fill.</summary>
internal static class PooledFigures
{
    private const int MostListed = 5;

    /// <summary>The RMS over the tiles in which the figure was measured; NaN if there are none.</summary>
    public static double Rms<T>(IEnumerable<T> tiles, Func<T, double> figure, Func<T, double> weight)
    {
        var measured = tiles.Where(tile => double.IsFinite(figure(tile))).ToList();
        return Math.Sqrt(measured.Sum(tile => weight(tile) * figure(tile) * figure(tile)) / measured.Sum(weight));
    }

    /// <summary>
    /// The error with every tile at the same mode count. Searches end at different counts, and a tile whose search ended sooner
    /// counts with its last error, so that each point covers the same withheld pixels.
    /// </summary>
    public static List<CvPoint> Curve(IReadOnlyList<TileFigures> tiles)
    {
        var searched = tiles.Where(tile => tile.CvCurve.Count > 0).ToList();
        var byModes = searched.SelectMany(tile => tile.CvCurve).GroupBy(point => point.Modes).OrderBy(points => points.Key);
        return
        [
            .. byModes.Select(points => new CvPoint(
                points.Key,
                Rms(searched, tile => ErrorAt(tile.CvCurve, points.Key), tile => Math.Max(1, tile.Variables.Sum(fit => fit.Withheld))),
                points.Sum(point => point.Iterations))),
        ];

        static double ErrorAt(IReadOnlyList<CvPoint> curve, int modes) => curve.LastOrDefault(point => point.Modes <= modes, curve[0]).Rms;
    }

    /// <summary>Warnings that differ only in numbers and plurals are given once, or a thousand tiles would give a thousand lines.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<TileFigures> tiles) =>
        from warned in tiles.SelectMany((tile, index) => tile.Warnings.Select(text => (Index: index, Text: text)))
        group warned by string.Concat(warned.Text.Where(char.IsLetter).Where(letter => letter != 's')) into alike
        let first = alike.First()
        let others = alike.Select(warned => warned.Index).Distinct().Skip(1).ToList()
        select $"Tile {first.Index}: {first.Text}" + (others.Count == 0 ? "" : $" Likewise in {Named(others)}.");

    /// <summary>Such as "tiles 3, 4, 8, 9, 12 and 20 more".</summary>
    public static string Named(IReadOnlyList<int> indices) =>
        (indices.Count == 1 ? "tile " : "tiles ") + string.Join(", ", indices.Take(MostListed))
        + (indices.Count > MostListed ? $" and {indices.Count - MostListed} more" : "");
}
