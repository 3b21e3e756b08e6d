using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Scenes;
using Dineof.Tiling;

namespace Dineof.Workflows.Observations;

/// <summary>Reads a tile, which has two pieces where it lies across the seam of a global grid.</summary>
internal static class TilePieces
{
    /// <inheritdoc cref="SeriesLoader.LoadLevels"/>
    public static (float[][] Values, float[][]? Errors, float[][]? Shifts)[] Load(
        IReadOnlyList<(ISceneSource Source, Transform? Transform)> levels, Tile[] pieces, CancellationToken cancellation)
    {
        var read = Array.ConvertAll(pieces, piece => SeriesLoader.LoadLevels(
            levels, InputVariable.Window(piece), piece.Scenes.Start..piece.Scenes.End, progress: null, cancellation));
        return [.. levels.Select((_, level) => Join(Array.ConvertAll(read, piece => piece[level])))];
    }

    private static (float[][] Values, float[][]? Errors, float[][]? Shifts) Join(WeighedSeries[] read)
    {
        if (read is not [var west, var east])
        {
            return (read[0].Series.Scenes, read[0].Errors, read[0].Shifts);
        }

        float[][]? Joined(Func<WeighedSeries, float[][]?> maps, float missing) =>
            (maps(west) ?? maps(east)) is null ? null : Join(read, maps, missing);
        var values = Join(read, piece => piece.Series.Scenes, float.NaN);
        return (values, Joined(piece => piece.Errors, float.NaN), Joined(piece => piece.Shifts, 0));
    }

    /// <summary>The maps of the pieces side by side. The pieces are emptied on the way, so that the tile is never held twice.</summary>
    private static float[][] Join(WeighedSeries[] pieces, Func<WeighedSeries, float[][]?> mapsOf, float missing)
    {
        var (rows, columns) = (pieces[0].Series.Rows, pieces.Sum(piece => piece.Series.Columns));
        var joined = new float[pieces[0].Series.Count][];
        for (var scene = 0; scene < joined.Length; scene++)
        {
            joined[scene] = new float[rows * columns];
            Array.Fill(joined[scene], missing);
            var left = 0;
            foreach (var piece in pieces)
            {
                var width = piece.Series.Columns;
                var maps = mapsOf(piece);
                for (var row = 0; maps is not null && row < rows; row++)
                {
                    maps[scene].AsSpan(row * width, width).CopyTo(joined[scene].AsSpan((row * columns) + left));
                }

                maps?[scene] = [];
                left += width;
            }
        }

        return joined;
    }
}
