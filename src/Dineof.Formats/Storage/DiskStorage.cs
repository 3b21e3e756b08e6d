using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Storage;

/// <summary>Storage in a folder of a file system, where a rename is one step.</summary>
internal sealed class DiskStorage(string root) : IRenamingStorage
{
    private const string PartialExtension = ".dineof-partial";

    public string this[string name] => Path.Combine(root, name);

    public EntryKind KindOf(string name) =>
        Stores.IsFileOrStore(this[name]) ? EntryKind.File
        : Directory.Exists(this[name]) ? EntryKind.Folder
        : EntryKind.Missing;

    public IReadOnlyList<(string Name, bool IsFolder)> List(string folder)
    {
        var entries = Directory.Exists(this[folder]) ? new DirectoryInfo(this[folder]).GetFileSystemInfos() : [];
        return [.. entries.Select(entry => (folder == "" ? entry.Name : $"{folder}/{entry.Name}", entry is DirectoryInfo))];
    }

    public string? ReadText(string name) => File.Exists(this[name]) ? File.ReadAllText(this[name]) : null;

    public void Put(params IReadOnlyList<NewFile> files)
    {
        string[] folders = [.. files.Select(file => MakeFolderOf(file.Name))];
        var partials = Array.ConvertAll(folders, folder => Path.Combine(folder, $".{Guid.NewGuid():N}{PartialExtension}"));
        try
        {
            foreach (var (file, partial) in files.Zip(partials))
            {
                file.Write(partial);
                Disk.FlushFile(partial);
            }

            foreach (var (file, partial) in files.Zip(partials))
            {
                File.Move(partial, this[file.Name], overwrite: true);
            }
        }
        finally
        {
            Array.ForEach(Array.FindAll(partials, File.Exists), File.Delete);
        }

        FlushFolders(folders);
    }

    public void RemoveLeftovers(string folder)
    {
        var leftovers = Directory.Exists(this[folder]) ? Directory.GetFiles(this[folder], $".*{PartialExtension}") : [];
        Array.ForEach(leftovers, File.Delete);
    }

    public string WorkPath(string name) => this[name];

    /// <summary>They lie there already.</summary>
    public void Fetch(IReadOnlyList<string> names)
    {
    }

    public IExchange ExchangeIn(string scratch) => new RenamingExchange(this, scratch);

    public void Keep(IReadOnlyList<string> names)
    {
        var paths = names.Select(name => this[name]).ToList();
        var inStores = paths.Where(Directory.Exists).SelectMany(Stores.Files).ToList();
        Disk.FlushFiles([.. paths.Where(File.Exists), .. inStores.Select(file => file.FullName)]);
        FlushFolders(inStores.Select(file => file.DirectoryName).OfType<string>());
    }

    public void Move(IReadOnlyList<(string From, string To)> moves)
    {
        var folders = new List<string>();
        foreach (var (from, to) in moves)
        {
            folders.Add(MakeFolderOf(to));
            Action<string, string> move = Directory.Exists(this[from]) ? Directory.Move : File.Move;
            move(this[from], this[to]);
        }

        RemoveEmptiedFolders(moves.Select(move => move.From));
        FlushFolders(folders);
    }

    public void Delete(params IReadOnlyList<string> names)
    {
        foreach (var path in names.Select(name => this[name]).Where(File.Exists))
        {
            File.Delete(path);
        }

        RemoveEmptiedFolders(names);
    }

    public void DeleteFolder(string folder)
    {
        if (Directory.Exists(this[folder]))
        {
            Directory.Delete(this[folder], recursive: true);
        }
    }

    public IStorageLock? TryLock(string name, bool leavesNoTrace)
    {
        var rootIsNew = !Directory.Exists(root);
        MakeFolderOf(name);
        return leavesNoTrace
            ? FileLock.TryTake(this[name], FileOptions.DeleteOnClose, RemoveFolders)
            : FileLock.TryTake(this[name], FileOptions.None, afterwards: () => { });

        void RemoveFolders()
        {
            RemoveEmptiedFolders([name]);
            if (rootIsNew)
            {
                Disk.RemoveIfEmpty(root);
            }
        }
    }

    private static void FlushFolders(IEnumerable<string> folders) => Array.ForEach([.. folders.Distinct()], Disk.FlushFolder);

    private string MakeFolderOf(string name) => Directory.CreateDirectory(Path.GetFullPath(Path.Combine(this[name], ".."))).FullName;

    /// <summary>The root stays.</summary>
    private void RemoveEmptiedFolders(IEnumerable<string> names)
    {
        foreach (var folder in names.Select(Path.GetDirectoryName).OfType<string>().Except([""]))
        {
            Disk.RemoveIfEmpty(this[folder]);
        }
    }
}
