using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>What one tile has of some whole rows of one scene, which are called the strip.</summary>
internal sealed class TilePatch
{
    private readonly FilledTile _part;
    private readonly int _scene, _firstRow;

    /// <param name="part">The tile, which must reach the strip.</param>
    /// <param name="scene">The scene's number in the whole series.</param>
    /// <param name="strip">The rows.</param>
    /// <param name="columns">The width of the whole grid.</param>
    public TilePatch(FilledTile part, int scene, Stretch strip, int columns)
    {
        var tile = part.Tile;
        var first = Math.Max(strip.Start, tile.Rows.Start);
        var rows = Math.Min(strip.End, tile.Rows.End) - first;
        _part = part;
        _scene = scene - tile.Scenes.Start;
        _firstRow = first - tile.Rows.Start;
        Pixels = rows * tile.Columns.Length;

        var pieces = tile.Columns.Pieces(columns);
        var sceneWeight = part.WeightOfScene(scene);
        Runs = new Run[rows * pieces.Length];
        for (var run = 0; run < Runs.Length; run++)
        {
            var (row, piece) = Math.DivRem(run, pieces.Length);
            var column = piece * pieces[0].Length;
            Runs[run] = new(
                InPatch: (row * tile.Columns.Length) + column,
                InStrip: ((first + row - strip.Start) * columns) + pieces[piece].Start,
                ColumnWeights: part.ColumnWeights.AsMemory(column, pieces[piece].Length),
                RowWeight: sceneWeight * part.RowWeights[_firstRow + row]);
        }
    }

    public int Pixels { get; }

    /// <summary>One for each row, or two where the tile lies across the seam of a global grid.</summary>
    public Run[] Runs { get; }

    public void Read(FillLayer layer, Span<float> into) => _part.Field.Read(layer, _scene, _firstRow, into[..Pixels]);

    public PixelStatus[] ReadStatus()
    {
        var status = new PixelStatus[Pixels];
        _part.Field.ReadStatus(_scene, _firstRow, status);
        return status;
    }

    /// <summary>Pixels that lie side by side both in the patch and in the strip. Each one's say is its column's times its row's.</summary>
    internal readonly record struct Run(int InPatch, int InStrip, ReadOnlyMemory<float> ColumnWeights, float RowWeight)
    {
        public Span<T> OfPatch<T>(Span<T> map) => map.Slice(InPatch, ColumnWeights.Length);

        public Span<T> OfStrip<T>(Span<T> map) => map.Slice(InStrip, ColumnWeights.Length);
    }
}
