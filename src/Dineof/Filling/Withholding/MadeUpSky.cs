using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>Gaps for a series with none to borrow: a few round clouds, or a fifth of the stations. The sizes are judgements.</summary>
internal static class MadeUpSky
{
    private const int Clouds = 4;

    /// <summary>As a share of the number of sea pixels, so that one cloud covers at most about a sixth of the sea.</summary>
    private const double LargestSquaredRadius = 0.05;

    private const int OneStationIn = 5;

    /// <summary>The mask of the packed pixels that stay clear.</summary>
    public static uint[] Draw(PackedField field, Random random)
    {
        var clear = new uint[field.Width / Panel.PixelBlock];
        foreach (var part in field.Parts)
        {
            var clouds = Enumerable.Range(0, Clouds).Select(_ => DrawCloud(part, random)).ToArray();
            for (var i = 0; i < part.Count; i++)
            {
                var (row, column) = Math.DivRem(part.Pixels[i], part.Series.Columns);
                var isCovered = part.Variable.IsGridded
                    ? Array.Exists(clouds, cloud => cloud.Covers(row, column))
                    : random.Next(OneStationIn) == 0;
                if (!isCovered)
                {
                    clear.Set(part.Start + i);
                }
            }
        }

        return clear;
    }

    private static Cloud DrawCloud(FieldPart part, Random random)
    {
        var centre = part.Pixels[random.Next(part.Count)];
        var (row, column) = Math.DivRem(centre, part.Series.Columns);
        return new(row, column, part.Count * LargestSquaredRadius * random.NextDouble());
    }

    private readonly record struct Cloud(int Row, int Column, double SquaredRadius)
    {
        public bool Covers(int row, int column) =>
            ((double)(row - Row) * (row - Row)) + ((double)(column - Column) * (column - Column)) <= SquaredRadius;
    }
}
