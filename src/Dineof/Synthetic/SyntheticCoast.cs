namespace Dineof.Synthetic;

/// <summary>A mainland to the north and west, with bays, capes and islands off it.</summary>
internal sealed class SyntheticCoast
{
    public SyntheticCoast(int rows, int columns, double landFraction, Random random)
    {
        var originX = random.NextSingle();
        var originY = random.NextSingle();
        var size = MathF.Sqrt((float)rows * columns);
        var islands = Enumerable.Range(0, 4)
            .Select(i => (X: 0.3f + (0.16f * i) + (0.1f * random.NextSingle()), Y: 0.35f + (0.5f * random.NextSingle()),
                Radius: 0.07f - (0.01f * i)))
            .ToArray();
        Depth = new float[checked(rows * columns)];
        for (var pixel = 0; pixel < Depth.Length; pixel++)
        {
            var x = ((pixel % columns) + 0.5f) / columns;
            var y = ((pixel / columns) + 0.5f) / rows;
            var depth = x * y / (x + y) * 2;
            foreach (var island in islands)
            {
                var east = (x - island.X) * columns / size;
                var south = (y - island.Y) * rows / size * 1.4f;
                depth = Math.Min(depth, 0.22f + (3.5f * (MathF.Sqrt((east * east) + (south * south)) - island.Radius + 0.025f)));
            }

            Depth[pixel] =
                depth + (0.065f * FractalNoise.Ragged.At(originX + (0.6f * x * columns / size), originY + (0.6f * y * rows / size)));
        }

        var shore = Quantiles.Of(Quantiles.Sample(Depth.Length).Select(pixel => Depth[pixel]), landFraction);
        Sea = new bool[Depth.Length];
        for (var pixel = 0; pixel < Depth.Length; pixel++)
        {
            Sea[pixel] = Depth[pixel] >= shore;
            Depth[pixel] -= Math.Max(shore, 0);
        }
    }

    public bool[] Sea { get; }

    /// <summary>Zero at the shore, and roughly the distance from it as a share of the grid's size.</summary>
    public float[] Depth { get; }
}
