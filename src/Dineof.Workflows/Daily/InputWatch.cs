using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Tiles;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Scenes are read once for their fingerprint and again for the fill. This tells whether the second reading may have differed, in which
/// case the fingerprint must not vouch for the products.
/// </summary>
/// <param name="report">Gets the refusal of each file that is left out.</param>
internal sealed class InputWatch(Action<InvalidInputException> report)
{
    private readonly Dictionary<string, FileStamp> _stamps = [];
    private readonly HashSet<string?> _excused = [];
    private bool _isSifted;

    /// <summary>True where a file that was sound at first could not be read later.</summary>
    public bool HasLostAFile { get; private set; }

    /// <summary>How often a file has been left out so far.</summary>
    public int Skips { get; private set; }

    public bool HasChanged => HasLostAFile || _stamps.Any(stamp => FileStamp.Of(stamp.Key) != stamp.Value);

    /// <summary>Call it before any values are read.</summary>
    public void Add(SeriesDescription series) =>
        Add(series.Scenes.Select(scene => scene.Path).Concat(series.SourceFiles).Concat(series.QualityFiles));

    /// <summary>Ends the first reading. That does not cover a background's files, so a broken one of those is no news later.</summary>
    public void EndSifting(IReadOnlyList<string> background)
    {
        Add(background);
        _excused.UnionWith(background);
        _isSifted = true;
    }

    public void Skip(InvalidInputException refusal)
    {
        lock (_excused)
        {
            Skips++;
            HasLostAFile |= _excused.Add(refusal.Path) && _isSifted;
        }

        report(refusal);
    }

    /// <summary>A job never sees two versions of a file at an address.</summary>
    private void Add(IEnumerable<string> files)
    {
        foreach (var file in files.Where(file => !Address.IsRemote(file) && !_stamps.ContainsKey(file)))
        {
            _stamps[file] = FileStamp.Of(file);
        }
    }
}
