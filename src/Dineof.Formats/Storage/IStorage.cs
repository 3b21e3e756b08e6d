using Dineof.Formats.Places;

namespace Dineof.Formats.Storage;

/// <summary>
/// The place where results are kept, and all that publishing asks of it. A name is a path from its root, and "" is the root itself.
/// Folders are made as they are needed, and one that <see cref="Delete"/> leaves empty is removed.
/// </summary>
internal interface IStorage
{
    /// <summary>The address that readers open and messages show.</summary>
    string this[string name] { get; }

    /// <summary>The storage whose root is at an address.</summary>
    static IStorage At(string address) => BucketKey.Of(address) is { } root ? new BucketStorage(root) : new DiskStorage(address);

    /// <summary>For names from a list or a journal. These are only text files, and must not lead out of the root.</summary>
    static bool IsInside(string name) => !Path.IsPathRooted(name) && !name.Split('/', '\\').Any(part => part is "" or "." or "..");

    EntryKind KindOf(string name);

    /// <summary>The names of what lies directly in a folder. A missing folder is empty, but one that cannot be read throws.</summary>
    IReadOnlyList<(string Name, bool IsFolder)> List(string folder);

    /// <summary>Null where there is no such file.</summary>
    string? ReadText(string name);

    /// <summary>
    /// Writes files, each at a local path that it is given, and then puts them in place in order. Each replaces any earlier one in
    /// one step: a reader, a kill or a power cut finds the old file or the new, and never a part.
    /// </summary>
    void Put(params IReadOnlyList<NewFile> files);

    /// <summary>Removes what a killed <see cref="Put"/> left in a folder. The caller must know that no other is at work there.</summary>
    void RemoveLeftovers(string folder);

    /// <summary>Where a file or a folder lies on this machine, for work in progress. For a bucket, that lasts only for the job.</summary>
    string WorkPath(string name);

    /// <summary>Brings those of the files that exist to their <see cref="WorkPath"/>.</summary>
    void Fetch(IReadOnlyList<string> names);

    /// <param name="scratch">The folder of unfinished work.</param>
    IExchange ExchangeIn(string scratch);

    /// <summary>Deletes those of the files that exist, in order.</summary>
    void Delete(params IReadOnlyList<string> names);

    /// <summary>Deletes a folder, if it exists, with all that is in it and at its <see cref="WorkPath"/>.</summary>
    void DeleteFolder(string folder);

    /// <summary>Takes a lock that ends with this process, or in a bucket a minute later. Null where another holds it.</summary>
    /// <param name="name">The lock's file.</param>
    /// <param name="leavesNoTrace">Whether that file goes with the lock, and so do the folders that only it needed.</param>
    IStorageLock? TryLock(string name, bool leavesNoTrace);
}
