using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Outputs;

/// <summary>
/// An output folder that this run alone holds, with a scratch folder inside it. Files are finished there and then moved into place,
/// so that no reader, and no run after a kill, ever finds a part of one.
/// </summary>
internal sealed class StagedOutput : IDisposable
{
    private readonly string _scratch;
    private readonly FileLock _lock;

    private StagedOutput(string root, string scratch, FileLock held)
    {
        Root = root;
        _scratch = scratch;
        _lock = held;
    }

    public string Root { get; }

    private FileMoves Moves => new(Root, Path.Combine(_scratch, "moves"));

    /// <summary>A path in the output folder.</summary>
    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Makes and locks the folder; null where another run holds it.</summary>
    /// <param name="root">The output folder.</param>
    /// <param name="scratch">The scratch folder's path within it.</param>
    /// <param name="lockName">The lock's path within it.</param>
    /// <param name="removeLock">Whether the lock's file goes when the run ends.</param>
    /// <param name="log">Is told where the file system keeps no locks.</param>
    public static StagedOutput? TryClaim(string root, string scratch, string lockName, bool removeLock, ILogger log)
    {
        try
        {
            var lockPath = Path.Combine(root, lockName);
            new FileInfo(lockPath).Directory?.Create();
            return FileLock.TryTake(lockPath, log, removeLock) is { } held ? new(root, Path.Combine(root, scratch), held) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = File.Exists(root)
                ? "this is a file, not a folder"
                : $"the folder cannot be written ({error.Message.TrimEnd('.')})";
            throw Refusal.OfOutput(root, $"{cause}. Check its permissions, or choose another {JobOptionNames.Folder}.", error);
        }
    }

    /// <summary>A folder for work in progress, on the same file system as the outputs.</summary>
    public string Scratch(string name) => Directory.CreateDirectory(Path.Combine(_scratch, name)).FullName;

    /// <summary>Removes all unfinished work, that of a killed run too. Files that it was exchanging are first put back.</summary>
    public void ClearScratch()
    {
        Moves.Settle();
        if (Directory.Exists(_scratch))
        {
            Directory.Delete(_scratch, recursive: true);
        }
    }

    /// <summary>Moves one finished file into place, over any earlier one, which readers find until that instant.</summary>
    public void Replace(string name, string finished)
    {
        new FileInfo(this[name]).Directory?.Create();
        AtomicFile.Write(this[name], temporary => File.Move(finished, temporary));
    }

    /// <summary>Exchanges one set of files for another, each in the order given. If that fails, the first is left as it was.</summary>
    /// <param name="outgoing">The names of the files and stores that go.</param>
    /// <param name="incoming">The names of those that come.</param>
    /// <param name="finished">The scratch folder in which these lie.</param>
    public void Exchange(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming, string finished)
    {
        Flush([.. incoming.Select(name => Path.Combine(finished, name))]);
        Moves.AllOrNone(
        [
            .. outgoing.Select(name => (name, Path.GetRelativePath(Root, Path.Combine(_scratch, "old", name)))),
            .. incoming.Select(name => (Path.GetRelativePath(Root, Path.Combine(finished, name)), name)),
        ]);
        foreach (var subfolder in SubfoldersOf(outgoing))
        {
            RemoveIfEmpty(subfolder);
        }

        foreach (var subfolder in SubfoldersOf(incoming))
        {
            Disk.FlushFolder(subfolder);
        }
    }

    public static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    public void Dispose() => _lock.Dispose();

    private static void Flush(List<string> paths)
    {
        var inStores = paths.Where(Directory.Exists).SelectMany(Stores.Files).ToList();
        Disk.FlushFiles([.. paths.Where(File.Exists), .. inStores.Select(file => file.FullName)]);
        foreach (var folder in inStores.Select(file => file.DirectoryName).OfType<string>().Distinct())
        {
            Disk.FlushFolder(folder);
        }
    }

    private IEnumerable<string> SubfoldersOf(IEnumerable<string> names) =>
        names.Select(Path.GetDirectoryName).OfType<string>().Distinct().Select(subfolder => this[subfolder]);
}
