using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace Dineof.Formats.Places;

/// <summary>What one job knows of the files and folders at addresses. No question is put to a server twice. Thread-safe.</summary>
internal sealed class RemoteFiles(Transfers transfers, FetchedBytes kept)
{
    private readonly ConcurrentDictionary<string, RemoteFile> _files = [];

    /// <summary>A folder has one listing for each start of names that was asked for.</summary>
    private readonly ConcurrentDictionary<string, ImmutableList<RemoteFolder>> _folders = [];

    public Transfers Transfers => transfers;

    /// <inheritdoc cref="FetchedBytes.MostAhead"/>
    public long MostAhead => kept.MostAhead;

    public RemoteFile FileAt(string address) => _files.GetOrAdd(Address.Full(address), full => new(full, transfers, kept));

    /// <summary>Starts to list it, if that has not been done.</summary>
    public RemoteFolder FolderAt(string address, string start = "")
    {
        lock (_folders)
        {
            var known = _folders.GetValueOrDefault(Address.Full(address), []);
            if (known.Find(listing => listing.Start == start) is not { } found)
            {
                _folders[Address.Full(address)] = known.Add(found = new(new(Address.Full(address), start), transfers));
            }

            return found;
        }
    }

    public bool IsFile(string address)
    {
        if (Known(address) is not Kind.Unknown and var kind)
        {
            return kind == Kind.File;
        }

        try
        {
            // Its first bytes will be wanted anyway, and may be read where listing is not allowed.
            return MayBeFile(address) && FileAt(address).Facts is { } facts && (facts.Length > 0 || !IsFolder(address));
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
    }

    public bool IsFolder(string address) =>
        Known(address) is not Kind.Unknown and var kind ? kind == Kind.Folder : FolderAt(address).HasAnything;

    public Stream? TryOpen(string address) => MayBeFile(address) && FileAt(address).Facts is { } facts
        ? new RemoteStream(FileAt(address), facts.Length, kept.MostAhead)
        : null;

    public void Expect(string address, IEnumerable<(long Offset, long Length)> ranges)
    {
        if (MayBeFile(address))
        {
            kept.Trim();
            FileAt(address).Expect(ranges);
        }
    }

    /// <summary>Why an address may not be read or listed; null where it may.</summary>
    public string? DenialOf(string address)
    {
        try
        {
            return TryOpen(address) is null && Known(address) == Kind.Unknown ? FolderAt(address).Denial : null;
        }
        catch (UnauthorizedAccessException denied)
        {
            return denied.Message;
        }
    }

    /// <summary>Forgets what lies at and below an address, and the listings above it.</summary>
    public void Forget(string address)
    {
        static bool IsWithin(string inner, string outer) => $"{inner}/".StartsWith($"{outer}/", StringComparison.Ordinal);
        var changed = Address.Full(address);
        foreach (var file in _files.Keys.Where(file => IsWithin(file, changed)))
        {
            _files.TryRemove(file, out _);
        }

        foreach (var folder in _folders.Keys.Where(folder => IsWithin(folder, changed) || IsWithin(changed, folder)))
        {
            _folders.TryRemove(folder, out _);
        }
    }

    public void Close()
    {
        foreach (var file in _files.Values)
        {
            file.Close();
        }
    }

    /// <summary>A server may answer for a store's own address with a page about it.</summary>
    private bool MayBeFile(string address) =>
        !address.EndsWith('/') && !address.EndsWith(".zarr", StringComparison.OrdinalIgnoreCase) && Address.Parent(address) is not null
        && Known(address) is Kind.Unknown or Kind.File;

    /// <summary>What follows from earlier replies.</summary>
    private Kind Known(string address)
    {
        var full = Address.Full(address);
        if (_files.GetValueOrDefault(full) is { IsKnown: true } && !address.EndsWith('/'))
        {
            return Kind.File;
        }

        if (Address.Parent(full) is not { } parent)
        {
            return Kind.Unknown;
        }

        var name = full[(parent.Length + 1)..];
        var listings = Address.SchemeOf(full) == BucketKey.Scheme ? _folders.GetValueOrDefault(parent) : null;
        if (listings?.Find(listing => name.StartsWith(listing.Start, StringComparison.Ordinal) && listing.IsWhole) is { } whole)
        {
            return !whole.All.TryGetValue(name, out var isFolder) ? Kind.Missing : isFolder ? Kind.Folder : Kind.File;
        }

        return Known(parent) == Kind.Missing ? Kind.Missing : Kind.Unknown;
    }

    private enum Kind
    {
        Unknown,
        Missing,
        File,
        Folder,
    }
}
