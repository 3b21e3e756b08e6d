using Dineof.Kernels;

namespace Dineof.Synthetic;

/// <summary>An eddy on one day. It has a warm or cold core, and winds the water around it into a spiral.</summary>
/// <param name="X">Its centre's column.</param>
/// <param name="Y">Its centre's row.</param>
/// <param name="Radius">Its reach, in pixels.</param>
/// <param name="Strength">Up to 1 for a warm eddy, down to -1 for a cold one, which turns the other way.</param>
internal readonly record struct SyntheticEddy(float X, float Y, float Radius, float Strength)
{
    /// <summary>Each eddy is born, drifts west, and dies within two months or so; then another takes its place.</summary>
    public static SyntheticEddy On(double day, int rows, int columns, float scale, int seed)
    {
        var age = (day / (45 + (40 * Draw(0, 0)))) + Draw(0, 1);
        var life = (int)Math.Floor(age) + 1;
        var share = (float)(age - Math.Floor(age));
        return new(
            (Draw(life, 0) * columns) - ((share - 0.5f) * 0.3f * scale),
            (Draw(life, 1) * rows) + ((share - 0.5f) * (Draw(life, 2) - 0.5f) * 0.25f * scale),
            (0.09f + (0.11f * Draw(life, 3))) * scale,
            MathF.Sin(MathF.PI * share) * (Draw(life, 4) < 0.5f ? -1 : 1));

        float Draw(int generation, int what) => Hashing.Uniform(Hashing.Mix(seed, generation), what);
    }

    /// <summary>Moves each pixel of a row back to where its water came from, and adds the core's warmth.</summary>
    public void Stir(int row, Span<float> x, Span<float> y, Span<float> warmth)
    {
        if (Math.Abs(row - Y) >= Radius)
        {
            return;
        }

        for (var column = Math.Max(0, (int)(X - Radius)); column < Math.Min(x.Length, X + Radius); column++)
        {
            var inside = 1 - ((((column - X) * (column - X)) + ((row - Y) * (row - Y))) / (Radius * Radius));
            if (inside > 0)
            {
                var pull = Strength * inside * inside * inside;
                var east = x[column] - X;
                var south = y[column] - Y;
                var (sin, cos) = MathF.SinCos(3.2f * pull);
                x[column] = X + (east * cos) - (south * sin);
                y[column] = Y + (east * sin) + (south * cos);
                warmth[column] += 0.9f * pull * inside;
            }
        }
    }
}
