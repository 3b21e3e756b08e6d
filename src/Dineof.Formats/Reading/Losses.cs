using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>
/// Counts the observations that each rule has turned into gaps, and keeps what else was found on the way. Nothing here depends on the
/// order in which it was added. Not thread-safe.
/// </summary>
internal sealed class Losses
{
    /// <summary>What is true of thousands of files is told of the first few.</summary>
    private const int MostRemarks = 3;

    private readonly Dictionary<GapCause, long> _counts = [];

    /// <summary>The greatest first.</summary>
    public IEnumerable<(GapCause Cause, long Count)> Counts => _counts
        .OrderByDescending(item => item.Value).ThenBy(item => item.Key.Name, StringComparer.Ordinal).Select(item => (item.Key, item.Value));

    /// <summary>Of values that were changed.</summary>
    public IReadOnlyList<Remark> Notes { get; private set; } = [];

    /// <summary>What an inspection went past, and any other job would have refused.</summary>
    public IReadOnlyList<Remark> Doubts { get; private set; } = [];

    public void Add(GapCause cause, long count)
    {
        if (count > 0)
        {
            _counts[cause] = _counts.GetValueOrDefault(cause) + count;
        }
    }

    public void Note(Remark note) => Notes = FirstFew(Notes, [note]);

    public void Doubt(Remark doubt) => Doubts = FirstFew(Doubts, [doubt]);

    public void Add(Losses other)
    {
        foreach (var (cause, count) in other._counts)
        {
            Add(cause, count);
        }

        Notes = FirstFew(Notes, other.Notes);
        Doubts = FirstFew(Doubts, other.Doubts);
    }

    private static IReadOnlyList<Remark> FirstFew(IReadOnlyList<Remark> some, IReadOnlyList<Remark> more) =>
        more.Count == 0 ? some : [.. some.Union(more).OrderBy(remark => remark.ToString(), StringComparer.Ordinal).Take(MostRemarks)];
}
