namespace Dineof.Formats.Places;

/// <summary>
/// A folder at an address, as one job sees it. Its first page is asked for at once, and the others only when all the names are wanted.
/// Thread-safe.
/// </summary>
internal sealed class RemoteFolder
{
    private readonly Task<ListingPage> _first;
    private readonly Lazy<Dictionary<string, bool>> _all;

    public RemoteFolder(ListingRequest request, Transfers transfers)
    {
        Start = request.Start;
        _first = transfers.List(request);
        _all = new(() => ByName(transfers.ListFrom(_first.GetAwaiter().GetResult(), request)));
    }

    /// <summary>What the listed names begin with.</summary>
    public string Start { get; }

    /// <summary>Each name, and whether it is a folder's.</summary>
    /// <exception cref="UnauthorizedAccessException">It may not be listed.</exception>
    public IReadOnlyDictionary<string, bool> All => _all.Value;

    /// <summary>Why it may not be listed; null where it may.</summary>
    public string? Denial
    {
        get
        {
            try
            {
                _first.GetAwaiter().GetResult();
                return null;
            }
            catch (UnauthorizedAccessException denied)
            {
                return denied.Message;
            }
        }
    }

    /// <summary>A page may be empty though others follow.</summary>
    public bool HasAnything => Denial is null && (_first.Result.Entries.Count > 0 || All.Count > 0);

    /// <summary>True where <see cref="All"/> needs no further request.</summary>
    public bool IsWhole => Denial is null && (_all.IsValueCreated || _first.Result.Next is null);

    /// <summary>Some programs mark a folder with an empty object of its name.</summary>
    private static Dictionary<string, bool> ByName(IEnumerable<(string Name, FileFacts? Facts)> entries) => entries
        .Where(entry => entry.Name != "").GroupBy(entry => entry.Name, entry => entry.Facts)
        .ToDictionary(same => same.Key, same => same.Contains(null) && !same.Any(facts => facts?.Length > 0));
}
