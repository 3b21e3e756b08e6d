namespace Dineof.Formats.Storage;

/// <summary>
/// The place where results are kept, and all that publishing asks of it. A name is a path from its root, and "" is the root itself.
/// Folders are made as they are needed, and one that <see cref="Move"/> or <see cref="Delete"/> leaves empty is removed.
/// </summary>
internal interface IStorage
{
    /// <summary>The address that readers open and messages show.</summary>
    string this[string name] { get; }

    /// <summary>The storage whose root is at an address.</summary>
    static IStorage At(string address) => new DiskStorage(address);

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

    /// <summary>Makes a local folder, in which writers can write the files that are to lie in <paramref name="folder"/>.</summary>
    string WorkFolder(string folder);

    /// <summary>Waits until files and stores that were written in a <see cref="WorkFolder"/> would outlast a power cut.</summary>
    void Keep(IReadOnlyList<string> names);

    /// <summary>Renames files and stores in order, each in one step. The new names must be free.</summary>
    void Move(IReadOnlyList<(string From, string To)> moves);

    /// <summary>Deletes those of the files that exist.</summary>
    void Delete(params IReadOnlyList<string> names);

    /// <summary>Deletes a folder, if it exists, with all that is in it.</summary>
    void DeleteFolder(string folder);

    /// <summary>Takes a lock that ends with this process at the latest. Null where another holds it.</summary>
    /// <param name="name">The lock's file.</param>
    /// <param name="leavesNoTrace">Whether that file goes with the lock, and so do the folders that only it needed.</param>
    IStorageLock? TryLock(string name, bool leavesNoTrace);
}
