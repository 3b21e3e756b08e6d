namespace Dineof.Formats.Values;

/// <summary>The few lowest different values, with how often each occurs. For the highest, add their negatives.</summary>
internal sealed class Extremes
{
    /// <summary>Enough for several codes, and for some true values after them.</summary>
    private const int Kept = 12;

    private readonly float[] _values = new float[Kept];
    private readonly long[] _counts = new long[Kept];
    private int _length;

    /// <summary>Values above this change nothing.</summary>
    public float Limit { get; private set; } = float.PositiveInfinity;

    /// <summary>The most extreme first.</summary>
    public (float Value, long Count)[] Items => [.. _values.Zip(_counts).Take(_length)];

    public void Add(float value, long count = 1)
    {
        var place = 0;
        while (place < _length && _values[place] < value)
        {
            place++;
        }

        if (place < _length && _values[place] == value)
        {
            _counts[place] += count;
        }
        else if (place < Kept)
        {
            _length = Math.Min(_length + 1, Kept);
            for (var later = _length - 1; later > place; later--)
            {
                _values[later] = _values[later - 1];
                _counts[later] = _counts[later - 1];
            }

            _values[place] = value;
            _counts[place] = count;
            Limit = _length == Kept ? _values[^1] : Limit;
        }
    }

    public void Add(Extremes other) => Array.ForEach(other.Items, item => Add(item.Value, item.Count));
}
