using System.Buffers;
using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>
/// Overlapping tiles read as one field: Σ wᵢ xᵢ / Σ wᵢ, with weights that fade to nothing at each tile's edge. A flag is set where the
/// tiles that set it have more than half the weight. Where tiles disagree about an outlier only the majority is merged, so that a
/// value is never a mix of a spike and its replacement. The analysis has no spikes, so all tiles keep their say in it: it has no seam.
/// Errors are merged like values, as tiles that share data err together. Nothing is held between reads.
/// </summary>
internal sealed class MergedField(int rows, int columns, IReadOnlyList<double> days, IReadOnlyList<FilledTile> tiles) : IFilledField
{
    /// <summary>A tile without a fit weighs so little that any fitted tile over it prevails.</summary>
    private const double UnfittedWeight = 1e-3;
    private const int StripPixels = 1 << 17;

    private readonly double[][] _columnWeights = [.. tiles.Select(part => part.Tile.Columns).Select(
        stretch => Enumerable.Range(stretch.Start, stretch.Length).Select(stretch.Weight).ToArray())];

    public int Rows => rows;

    public int Columns => columns;

    public int Count => days.Count;

    /// <summary>Each scene's time.</summary>
    public IReadOnlyList<double> Days => days;

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        if (layer == FillLayer.TimeToObservation)
        {
            new MergedTimes(this, tiles).Read(scene, firstRow, into);
        }
        else
        {
            Merge(layer, scene, firstRow, into, static votes => votes.Value);
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) =>
        Merge(layer: null, scene, firstRow, into, static votes => votes.Status);

    private static bool Reaches(Tile tile, int scene, int top, int bottom) =>
        tile.Scenes.Contains(scene) && tile.Rows.Start < bottom && tile.Rows.End > top;

    private void Merge<T>(FillLayer? layer, int scene, int firstRow, Span<T> into, Func<PixelVotes, T> result)
    {
        var endRow = Math.Min(rows, firstRow + (into.Length / columns));
        var stripRows = Math.Clamp(StripPixels / columns, 1, rows);
        var votes = ArrayPool<PixelVotes>.Shared.Rent(stripRows * columns);
        for (var top = firstRow; top < endRow; top += stripRows)
        {
            var bottom = Math.Min(endRow, top + stripRows);
            var strip = votes.AsSpan(0, (bottom - top) * columns);
            var output = into.Slice((top - firstRow) * columns, strip.Length);
            int[] over = [.. Enumerable.Range(0, tiles.Count).Where(index => Reaches(tiles[index].Tile, scene, top, bottom))];
            if (over.Length == 0)
            {
                output.Fill(result(default));
                continue;
            }

            strip.Clear();
            foreach (var index in over)
            {
                Add(index, layer, scene, top, strip);
            }

            for (var pixel = 0; pixel < strip.Length; pixel++)
            {
                output[pixel] = result(strip[pixel]);
            }
        }

        ArrayPool<PixelVotes>.Shared.Return(votes);
    }

    private void Add(int index, FillLayer? layer, int scene, int top, Span<PixelVotes> strip)
    {
        var (tile, field, isFitted) = tiles[index];
        var first = Math.Max(top, tile.Rows.Start);
        var end = Math.Min(top + (strip.Length / columns), tile.Rows.End);
        var width = tile.Columns.Length;
        var pixels = (end - first) * tile.Columns.Length;
        var status = ArrayPool<PixelStatus>.Shared.Rent(pixels);
        var values = ArrayPool<float>.Shared.Rent(pixels);
        if (layer is FillLayer.Analysis or FillLayer.AnalysisError)
        {
            status.AsSpan(0, pixels).Clear();
        }
        else
        {
            field.ReadStatus(scene - tile.Scenes.Start, first - tile.Rows.Start, status.AsSpan(0, pixels));
        }

        if (layer is null)
        {
            values.AsSpan(0, pixels).Fill(float.NaN);
        }
        else
        {
            field.Read(layer.Value, scene - tile.Scenes.Start, first - tile.Rows.Start, values.AsSpan(0, pixels));
        }

        var columnWeights = _columnWeights[index];
        var sceneWeight = tile.Scenes.Weight(scene) * (isFitted ? 1 : UnfittedWeight);
        for (var row = first; row < end; row++)
        {
            var rowWeight = sceneWeight * tile.Rows.Weight(row);
            var votes = strip.Slice((row - top) * columns, columns);
            var rowStart = (row - first) * width;
            for (var column = 0; column < width; column++)
            {
                var pixel = rowStart + column;
                var place = tile.Columns.Start + column;
                votes[place < columns ? place : place - columns].Add(values[pixel], status[pixel], rowWeight * columnWeights[column]);
            }
        }

        ArrayPool<PixelStatus>.Shared.Return(status);
        ArrayPool<float>.Shared.Return(values);
    }
}
