namespace Dineof.Validation;

/// <summary>Half the mean squared difference of values that lie 1, 2, 4 and so on pixels apart.</summary>
internal sealed class Variogram
{
    public const int Lags = 7;

    private readonly double[] _squares = new double[Lags];
    private readonly long[] _counts = new long[Lags];

    /// <summary>NaN where there were no pairs.</summary>
    public double this[int lag] => _squares[lag] / (2 * _counts[lag]);

    /// <summary>The places in a rising list of pixels of those that lie so far apart in a row or in a column.</summary>
    public static List<(int One, int Other)> Pairs(int[] pixels, int columns, int distance)
    {
        List<(int, int)> pairs = [];
        void Find(long offset, int lastColumn)
        {
            for (int one = 0, other = 0; one < pixels.Length; one++)
            {
                while (other < pixels.Length - 1 && pixels[other] < pixels[one] + offset)
                {
                    other++;
                }

                if (pixels[other] == pixels[one] + offset && pixels[one] % columns <= lastColumn)
                {
                    pairs.Add((one, other));
                }
            }
        }

        Find(distance, lastColumn: columns - 1 - distance);
        Find((long)distance * columns, lastColumn: columns - 1);
        return pairs;
    }

    public void Add(int lag, List<(int One, int Other)> pairs, float[] values)
    {
        var squares = 0.0;
        foreach (var (one, other) in pairs)
        {
            double difference = values[one] - values[other];
            squares += difference * difference;
        }

        _squares[lag] += squares;
        _counts[lag] += pairs.Count;
    }
}
