namespace Dineof.Synthetic;

/// <summary>
/// A smooth random surface with detail at every scale, of mean 0 and standard deviation 1, that repeats with a period of 1.
/// It is tabulated once, so that a value costs four look-ups; users vary it by reading it from another origin.
/// </summary>
internal sealed class FractalNoise
{
    private const int Size = 256;
    private readonly float[] _table = new float[Size * Size];

    /// <param name="seed">Chooses the surface.</param>
    /// <param name="persistence">Each octave's amplitude over that of the one before: 0.5 is smooth, 0.7 ragged.</param>
    public FractalNoise(int seed, float persistence)
    {
        var random = new Random(seed);
        var amplitude = 1f;
        for (var cells = 4; cells <= Size / 2; cells *= 2, amplitude *= persistence)
        {
            AddOctave(random, cells, amplitude);
        }

        var mean = _table.Average();
        var deviation = MathF.Sqrt(_table.Average(value => (value - mean) * (value - mean)));
        for (var i = 0; i < _table.Length; i++)
        {
            _table[i] = (_table[i] - mean) / deviation;
        }
    }

    public static FractalNoise Smooth { get; } = new(1, 0.48f);

    public static FractalNoise Ragged { get; } = new(2, 0.68f);

    public float At(float x, float y)
    {
        var column = MathF.Floor(x * Size);
        var row = MathF.Floor(y * Size);
        var across = (x * Size) - column;
        var down = (y * Size) - row;
        var left = (int)column & (Size - 1);
        var right = ((int)column + 1) & (Size - 1);
        var top = ((int)row & (Size - 1)) * Size;
        var bottom = (((int)row + 1) & (Size - 1)) * Size;
        return Mix(Mix(_table[top + left], _table[top + right], across), Mix(_table[bottom + left], _table[bottom + right], across), down);
    }

    private static float Mix(float from, float to, float share) => from + ((to - from) * share);

    /// <summary>Gradient noise: random slopes on a lattice, blended between its nodes.</summary>
    private void AddOctave(Random random, int cells, float amplitude)
    {
        var slopes = Enumerable.Range(0, cells * cells).Select(_ => MathF.SinCos(random.NextSingle() * MathF.Tau)).ToArray();
        var shiftX = random.NextSingle();
        var shiftY = random.NextSingle();
        for (var pixel = 0; pixel < _table.Length; pixel++)
        {
            var x = ((float)(pixel % Size) * cells / Size) + shiftX;
            var y = ((float)(pixel / Size) * cells / Size) + shiftY;
            var column = (int)x;
            var row = (int)y;
            var across = x - column;
            var down = y - row;
            var upper = Mix(Node(0, 0), Node(1, 0), Ease(across));
            var lower = Mix(Node(0, 1), Node(1, 1), Ease(across));
            _table[pixel] += amplitude * Mix(upper, lower, Ease(down));

            float Node(int right, int below)
            {
                var (sin, cos) = slopes[(((row + below) & (cells - 1)) * cells) + ((column + right) & (cells - 1))];
                return (cos * (across - right)) + (sin * (down - below));
            }
        }

        static float Ease(float share) => share * share * (3 - (2 * share));
    }
}
