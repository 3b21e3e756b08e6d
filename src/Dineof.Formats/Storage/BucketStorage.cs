using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Storage;

/// <summary>
/// Storage under a prefix of a bucket, where an object appears whole or not at all. Unfinished files lie on this machine.
/// It reads through <see cref="Place"/>, which asks each question once, and tells that of every change.
/// </summary>
internal sealed class BucketStorage(BucketKey root) : IStorage
{
    public string this[string name] => $"{KeyOf(name)}";

    public EntryKind KindOf(string name) => (name == "" ? (Entries("").Count > 0 ? true : null) : IsFolder(name)) switch
    {
        null => EntryKind.Missing,
        true when !Entries(name).Any(entry => !entry.Value && Stores.IsMarker(entry.Key)) => EntryKind.Folder,
        _ => EntryKind.File,
    };

    public IReadOnlyList<(string Name, bool IsFolder)> List(string folder) =>
        [.. Entries(folder).Select(entry => (folder == "" ? entry.Key : $"{folder}/{entry.Key}", entry.Value))];

    public string? ReadText(string name) => Allowed(name, () =>
    {
        Place.Expect(this[name], [(0, long.MaxValue)]);
        using var reader = Place.TryOpen(this[name]) is { } stream ? new StreamReader(stream) : null;
        return reader?.ReadToEnd();
    });

    public void Put(params IReadOnlyList<NewFile> files)
    {
        var folder = Directory.CreateDirectory(WorkPath($".{Guid.NewGuid():N}"));
        try
        {
            var written = files.Select((file, index) => (file, Path: Path.Combine(folder.FullName, $"{index}"))).ToList();
            written.ForEach(each => each.file.Write(each.Path));
            written.ForEach(each => Change([each.file.Name], (name, stop) => BucketObjects.Upload(each.Path, KeyOf(name), stop)));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The parts of a killed upload cannot be told from anybody else's. They are for the bucket's own rules to expire.</summary>
    public void RemoveLeftovers(string folder)
    {
    }

    public string WorkPath(string name) => Path.Combine(BucketWork.Current.FolderFor(root), name);

    public void Fetch(IReadOnlyList<string> names)
    {
        // Each stream reads a quarter of the allowance ahead.
        var options = new ParallelOptions { MaxDegreeOfParallelism = 4, CancellationToken = RemoteSession.Current.Cancellation };
        Parallel.ForEach(names, options, name =>
        {
            Place.Expect(this[name], [(0, Place.MostAhead / 4)]);
            using var from = Allowed(name, () => Place.TryOpen(this[name]));
            if (from is not null)
            {
                var copy = new FileInfo(WorkPath(name));
                copy.Directory?.Create();
                using var to = copy.Create();
                from.CopyTo(to);
            }
        });
    }

    public IExchange ExchangeIn(string scratch) => new BucketExchange(this, scratch);

    public void Delete(params IReadOnlyList<string> names)
    {
        foreach (var name in names.Where(name => KindOf(name) == EntryKind.File).ToList())
        {
            DeleteAtOnce([name]);
        }
    }

    public void DeleteFolder(string folder)
    {
        new DiskStorage(WorkPath("")).DeleteFolder(folder);
        DeleteAtOnce([.. ObjectsBelow(folder).Keys]);
    }

    /// <summary>The lock's object always goes with it, and a bucket has no folders to leave.</summary>
    public IStorageLock? TryLock(string name, bool leavesNoTrace)
    {
        Directory.CreateDirectory(WorkPath(""));
        if (BucketLock.TryTake(root, name) is not { } held)
        {
            return null;
        }

        // Until now, another run may have been changing what this one has seen.
        BucketWork.Current.Add(held);
        Place.Forget(this[""]);
        return held;
    }

    public BucketKey KeyOf(string name) => root[Slashed(name)];

    /// <summary>A file's own name, or those of a store's files.</summary>
    public IEnumerable<string> ObjectsOf(string name) => IsFolder(name) == true ? ObjectsBelow(Slashed(name)).Keys : [Slashed(name)];

    /// <summary>The name and the length of every object in a folder, however deep, as they are now.</summary>
    public Dictionary<string, long> ObjectsBelow(string folder) => Allowed(folder, () =>
    {
        var (transfers, request) = (RemoteSession.Current.Files.Transfers, new ListingRequest(this[folder], Start: "", IsDeep: true));
        return transfers.ListFrom(transfers.List(request).GetAwaiter().GetResult(), request)
            .Where(entry => IStorage.IsInside(entry.Name))
            .ToDictionary(entry => $"{folder}/{entry.Name}", entry => entry.Facts?.Length ?? 0);
    });

    public void DeleteAtOnce(IReadOnlyList<string> names) => Change(names, (name, stop) => BucketObjects.Delete(KeyOf(name), stop));

    /// <summary>Changes the objects of some names side by side, while the job holds its locks.</summary>
    public void Change(IReadOnlyList<string> names, Func<string, CancellationToken, Task> change)
    {
        try
        {
            BucketWork.Current.Change(root, names, change);
        }
        finally
        {
            if (names.Count > 0)
            {
                Place.Forget(this[names is [var only] ? only : ""]);
            }
        }
    }

    private static string Slashed(string name) => name.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Null where it is missing. One listing answers for all the names in a folder.</summary>
    private bool? IsFolder(string name)
    {
        var parts = Slashed(name).Split('/');
        return Entries(string.Join('/', parts[..^1])).TryGetValue(parts[^1], out var isFolder) ? isFolder : null;
    }

    private IReadOnlyDictionary<string, bool> Entries(string folder) =>
        Allowed(folder, () => RemoteSession.Current.Files.FolderAt(this[folder]).All);

    /// <summary>Callers take a closed file for a damaged one. Here it means wrong credentials, and must not cost the state.</summary>
    private T Allowed<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnauthorizedAccessException denied)
        {
            throw RemoteException.Refused(this[name], denied.Message);
        }
    }
}
