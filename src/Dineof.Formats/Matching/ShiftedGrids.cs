using Dineof.Formats.Model;
using Dineof.Formats.Projections;

namespace Dineof.Formats.Matching;

/// <summary>Joins grids that have the same cells but other extents, as Landsat's scenes of one path and row do.</summary>
internal static class ShiftedGrids
{
    /// <summary>Where the first pixel of <paramref name="other"/> lies on the grid; null unless they share cells.</summary>
    public static (int Row, int Column)? Offset(Grid grid, Grid other) =>
        grid.Latitudes is null && other.Latitudes is null && GridSystems.AreIdentical(grid, other)
        && Offset(grid.Y, other.Y) is { } row && Offset(grid.X, other.X) is { } column
            ? (row, column)
            : null;

    /// <summary>The least grid that holds them all. Each must have an <see cref="Offset(Grid, Grid)"/> on the first.</summary>
    public static Grid Union(Grid main, IEnumerable<Grid> others)
    {
        var placed = others.Prepend(main).Select(grid => (Grid: grid, At: Offset(main, grid) ?? (0, 0))).ToList();
        var (top, left) = (placed.Min(one => one.At.Row), placed.Min(one => one.At.Column));
        return main with
        {
            Y = Joined(main.Y, [.. placed.Select(one => (one.Grid.Y, one.At.Row - top))]),
            X = Joined(main.X, [.. placed.Select(one => (one.Grid.X, one.At.Column - left))]),
            Mapping = main.Mapping is { } mapping ? mapping with { Attributes = mapping.Attributes.Without(CfMapping.GeoTransform) } : null,
            GeoTiff = main.GeoTiff is { } tiff ? tiff with { Affine = GridCrop.Moved(tiff.Affine, top, left) } : null,
        };
    }

    /// <summary>The place of each pixel of a union in one of its parts; null for a grid that is no part of it.</summary>
    public static PixelMap? Place(Grid union, Grid part)
    {
        static int[] Places(int length, int offset, int own) =>
            [.. Enumerable.Range(-offset, length).Select(place => place >= 0 && place < own ? place : PixelMap.Outside)];

        return Offset(union, part) is var (row, column)
            ? new(Places(union.Rows, row, part.Rows), Places(union.Columns, column, part.Columns))
            : null;
    }

    private static int? Offset(Axis axis, Axis other)
    {
        if (axis.Values is not [var first, .., var last] own || other.Values is not { Length: > 1 } values || first == last)
        {
            return null;
        }

        var step = (last - first) / (own.Length - 1);
        var offset = Math.Round((values[0] - first) / step);
        bool AreOnLattice(double[] centres, double from) =>
            centres.Index().All(centre => Math.Abs(((centre.Item - first) / step) - from - centre.Index) <= GridMatch.SeriesTolerance);

        return offset < own.Length && offset > -values.Length && AreOnLattice(own, 0) && AreOnLattice(values, offset) ? (int)offset : null;
    }

    private static Axis Joined(Axis main, (Axis Axis, int First)[] parts)
    {
        // The main grid's own coordinates are written last, so that they stand where the files round differently.
        var values = new double[parts.Max(part => part.First + part.Axis.Length)];
        foreach (var (axis, first) in Enumerable.Reverse(parts))
        {
            axis.Values?.CopyTo(values, first);
        }

        return main with { Length = values.Length, Values = values };
    }
}
