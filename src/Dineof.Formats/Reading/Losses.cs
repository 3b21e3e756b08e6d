using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>Counts the observations that each rule has turned into gaps. Not thread-safe.</summary>
internal sealed class Losses
{
    /// <summary>Codes for cloud, land and the like are few. More different values than this are measurements.</summary>
    private const int MostCodes = 16;

    private readonly Dictionary<GapCause, long> _counts = [];
    private readonly HashSet<float> _outOfRange = [];

    /// <summary>The greatest first.</summary>
    public IEnumerable<(GapCause Cause, long Count)> Counts => _counts
        .OrderByDescending(item => item.Value).ThenBy(item => item.Key.Name, StringComparer.Ordinal).Select(item => (item.Key, item.Value));

    /// <summary>True where what lay outside the valid range was too varied to be codes.</summary>
    public bool RangeTookMeasurements => _outOfRange.Count > MostCodes;

    public long Of(GapCause cause) => _counts.GetValueOrDefault(cause);

    public void Add(GapCause cause, long count)
    {
        if (count > 0)
        {
            _counts[cause] = Of(cause) + count;
        }
    }

    public void NoteOutOfRange(float value)
    {
        if (!RangeTookMeasurements)
        {
            _outOfRange.Add(value);
        }
    }

    public void Add(Losses other)
    {
        foreach (var (cause, count) in other._counts)
        {
            Add(cause, count);
        }

        foreach (var value in other._outOfRange)
        {
            NoteOutOfRange(value);
        }
    }
}
