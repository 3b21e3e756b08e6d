using System.Buffers;
using System.Numerics.Tensors;
using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>
/// The time to an observation in a merge: the least that any tile over the pixel gives. The nearest observation may lie in another time
/// window, which gives it from its first or last scene.
/// </summary>
internal sealed class MergedTimes(MergedField merge, IReadOnlyList<FilledTile> tiles)
{
    public void Read(int scene, int firstRow, Span<float> into)
    {
        var endRow = Math.Min(merge.Rows, firstRow + (into.Length / merge.Columns));
        var times = into[..((endRow - firstRow) * merge.Columns)];
        times.Fill(float.NaN);
        var nearestFirst =
            from part in tiles
            where part.Tile.Rows.Start < endRow && part.Tile.Rows.End > firstRow
            group part by Math.Clamp(scene, part.Tile.Scenes.Start, part.Tile.Scenes.End - 1) into window
            let daysAway = (float)Math.Abs(merge.Days[window.Key] - merge.Days[scene])
            orderby daysAway
            select (Scene: window.Key, DaysAway: daysAway, Tiles: window);
        PixelStatus[]? status = null;
        foreach (var window in nearestFirst)
        {
            if (window.DaysAway > 0 && AreAllWithin(window.DaysAway, times, status ??= Status(scene, firstRow, times.Length)))
            {
                return;
            }

            foreach (var part in window.Tiles)
            {
                Lower(part, window.Scene, window.DaysAway, firstRow, times);
            }
        }
    }

    private static bool AreAllWithin(float days, ReadOnlySpan<float> times, PixelStatus[] status)
    {
        for (var pixel = 0; pixel < times.Length; pixel++)
        {
            if (status[pixel] != PixelStatus.Land && !(times[pixel] <= days))
            {
                return false;
            }
        }

        return true;
    }

    private PixelStatus[] Status(int scene, int firstRow, int pixels)
    {
        var status = new PixelStatus[pixels];
        merge.ReadStatus(scene, firstRow, status);
        return status;
    }

    /// <summary>Lowers the times to those of one of a tile's scenes, plus the days to that scene.</summary>
    private void Lower(FilledTile part, int scene, float daysAway, int firstRow, Span<float> times)
    {
        var tile = part.Tile;
        var first = Math.Max(firstRow, tile.Rows.Start);
        var end = Math.Min(firstRow + (times.Length / merge.Columns), tile.Rows.End);
        var buffer = ArrayPool<float>.Shared.Rent((end - first) * tile.Columns.Length);
        var own = buffer.AsSpan(0, (end - first) * tile.Columns.Length);
        part.Field.Read(FillLayer.TimeToObservation, scene - tile.Scenes.Start, first - tile.Rows.Start, own);
        TensorPrimitives.Add(own, daysAway, own);
        var pieces = tile.Columns.Pieces(merge.Columns);
        for (var row = first; row < end; row++)
        {
            foreach (var piece in pieces)
            {
                var merged = times.Slice(((row - firstRow) * merge.Columns) + piece.Start, piece.Length);
                TensorPrimitives.MinNumber(merged, own[..piece.Length], merged);
                own = own[piece.Length..];
            }
        }

        ArrayPool<float>.Shared.Return(buffer);
    }
}
