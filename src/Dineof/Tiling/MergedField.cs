using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private const int StripPixels = 1 << 17;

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
            return;
        }

        foreach (var (pixels, patches) in Strips(scene, firstRow, into.Length))
        {
            Blend(layer, patches, into[pixels]);
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        foreach (var (pixels, patches) in Strips(scene, firstRow, into.Length))
        {
            StatusVote.Take(patches, Array.ConvertAll(patches, patch => patch.ReadStatus()), into[pixels]);
        }
    }

    private static void Blend(FillLayer layer, TilePatch[] patches, Span<float> means)
    {
        var flags = layer is FillLayer.Analysis or FillLayer.AnalysisError ? null : Array.ConvertAll(patches, patch => patch.ReadStatus());
        var majority = ArrayPool<PixelStatus>.Shared.Rent(means.Length);
        var values = ArrayPool<float>.Shared.Rent(means.Length);
        var weights = ArrayPool<float>.Shared.Rent(means.Length);
        if (flags is not null)
        {
            StatusVote.Take(patches, flags, majority.AsSpan(0, means.Length));
        }

        means.Fill(float.NaN);
        weights.AsSpan(0, means.Length).Clear();
        foreach (var (index, patch) in patches.Index())
        {
            patch.Read(layer, values);
            foreach (var run in patch.Runs)
            {
                var own = run.OfPatch(values.AsSpan());
                if (flags is not null)
                {
                    DropOutvoted(own, run.OfPatch(flags[index].AsSpan()), run.OfStrip(majority.AsSpan()));
                }

                Add(own, run, run.OfStrip(means), run.OfStrip(weights.AsSpan()));
            }
        }

        ArrayPool<PixelStatus>.Shared.Return(majority);
        ArrayPool<float>.Shared.Return(values);
        ArrayPool<float>.Shared.Return(weights);
    }

    private static void DropOutvoted(Span<float> values, Span<PixelStatus> own, Span<PixelStatus> majority)
    {
        for (var i = MemoryMarshal.AsBytes(own).CommonPrefixLength(MemoryMarshal.AsBytes(majority)); i < values.Length; i++)
        {
            values[i] = ((own[i] ^ majority[i]) & PixelStatus.Outlier) == 0 ? values[i] : float.NaN;
        }
    }

    /// <summary>A running weighted mean. Equal values leave it untouched, which is what keeps observations bit for bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<float> values, TilePatch.Run run, Span<float> means, Span<float> weights)
    {
        var columnWeights = run.ColumnWeights.Span;
        for (var i = 0; i < values.Length; i++)
        {
            if (float.IsNaN(values[i]))
            {
                continue;
            }

            var weight = run.RowWeight * columnWeights[i];
            if (weights[i] == 0)
            {
                means[i] = values[i];
            }
            else if (values[i] != means[i])
            {
                means[i] += (float)(weight / (weights[i] + weight) * ((double)values[i] - means[i]));
            }

            weights[i] += weight;
        }
    }

    /// <summary>Cuts the whole rows that fit into so many pixels into strips, and finds the tiles over each.</summary>
    private IEnumerable<(Range Pixels, TilePatch[] Patches)> Strips(int scene, int firstRow, int pixels)
    {
        var endRow = Math.Min(rows, firstRow + (pixels / columns));
        var stripRows = Math.Clamp(StripPixels / columns, 1, rows);
        for (var top = firstRow; top < endRow; top += stripRows)
        {
            var strip = new Stretch(top, Math.Min(stripRows, endRow - top));
            bool Reaches(Tile tile) => tile.Scenes.Contains(scene) && tile.Rows.Start < strip.End && tile.Rows.End > strip.Start;
            yield return (
                ((strip.Start - firstRow) * columns)..((strip.End - firstRow) * columns),
                [.. tiles.Where(part => Reaches(part.Tile)).Select(part => new TilePatch(part, scene, strip, columns))]);
        }
    }
}
