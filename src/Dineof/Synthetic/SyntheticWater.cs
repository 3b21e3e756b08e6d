using Dineof.Kernels;

namespace Dineof.Synthetic;

/// <summary>
/// The temperature on one day, in °C: a seasonal cycle that is stronger on the shelf, two meandering fronts, coastal upwelling that
/// comes and goes, broad weather patterns, and eddies that stir all of it. Not thread-safe.
/// </summary>
internal sealed class SyntheticWater
{
    private readonly int _rows, _columns;
    private readonly float _scale, _day, _originX, _originY, _season, _upwelling, _weatherX, _weatherY;
    private readonly SyntheticEddy[] _eddies;
    private readonly float[] _x, _y, _warmth;

    public SyntheticWater(int rows, int columns, float scale, double day, int seed)
    {
        _rows = rows;
        _columns = columns;
        _scale = scale;
        _day = (float)day;
        _originX = Hashing.Uniform(seed, 0);
        _originY = Hashing.Uniform(seed, 1);
        _season = MathF.Sin(MathF.Tau * (_day - 40) / 365.25f);
        _upwelling = Math.Max(0, 1.1f + (0.9f * Spell(2)));
        _weatherX = 0.22f * Spell(3);
        _weatherY = 0.22f * Spell(4);
        var count = (int)Math.Ceiling(14.0 * rows * columns / (scale * scale));
        _eddies = [.. Enumerable.Range(0, count).Select(eddy => SyntheticEddy.On(day, rows, columns, scale, Hashing.Mix(seed, 10 + eddy)))];
        _x = new float[columns];
        _y = new float[columns];
        _warmth = new float[columns];

        float Spell(int which) => FractalNoise.Ragged.At(_day / 130, Hashing.Uniform(seed, which));
    }

    /// <summary>Replaces each value of a row that is not NaN by the temperature there.</summary>
    public void Paint(int row, ReadOnlySpan<float> depth, Span<float> values)
    {
        for (var column = 0; column < _columns; column++)
        {
            _x[column] = column;
            _y[column] = row;
            _warmth[column] = 0;
        }

        foreach (var eddy in _eddies)
        {
            eddy.Stir(row, _x, _y, _warmth);
        }

        for (var column = 0; column < _columns; column++)
        {
            if (!float.IsNaN(values[column]))
            {
                values[column] = Temperature(_x[column], _y[column], Math.Max(0, depth[column])) + _warmth[column];
            }
        }
    }

    /// <summary>A step from -1 to 1.</summary>
    private static float Front(float distance) => distance / MathF.Sqrt(1 + (distance * distance));

    private float Temperature(float column, float row, float depth)
    {
        var x = column / _scale;
        var y = row / _scale;
        var east = column / _columns;
        var south = row / _rows;
        var texture = FractalNoise.Smooth.At(_originX + (0.55f * x) + (0.002f * _day), _originY + (0.55f * y) - (0.001f * _day));
        var weather = FractalNoise.Smooth.At(_originY + (0.12f * east), _originX + (0.12f * south));
        var meander = MathF.Sin((11 * x) - (0.13f * _day) + (MathF.Tau * _originX));
        var current = Front(((south - 0.78f + (0.22f * east)) * _rows / _scale * 45) + (2.4f * meander) + (1.1f * texture));
        var shelfBreak = Front((22 * (depth - 0.2f)) + (1.3f * texture) - (0.7f * meander));
        var inshore = 1 / (1 + (9 * depth * (1 + (9 * depth))));
        return 18.5f + (2 * south) + (_season * (3.4f + (1.6f * inshore) - (0.8f * south)))
            + (1.15f * current) + (0.55f * shelfBreak) + (0.22f * texture)
            - (_upwelling * inshore * (1 + (0.3f * texture))) + (_weatherX * (1 + weather)) + (_weatherY * ((2 * east) - 1));
    }
}
