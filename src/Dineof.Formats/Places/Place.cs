namespace Dineof.Formats.Places;

/// <summary>
/// The one way in which readers get at files and folders, whether those lie on this machine, in a bucket or on the web. What a job has
/// once learned of an address stays so for that job. Each method may throw a <see cref="RemoteException"/>.
/// </summary>
internal static class Place
{
    private static RemoteFiles Remote => RemoteSession.Current.Files;

    /// <summary>How many bytes at addresses one reader may expect, and still find them there.</summary>
    public static long MostAhead => Remote.MostAhead;

    /// <summary>How many requests to read this job has begun.</summary>
    public static long Requests => Remote.Transfers.Begun;

    /// <summary>False also where it may not be looked at.</summary>
    public static bool IsFile(string path) => Address.IsRemote(path) ? Remote.IsFile(path) : File.Exists(path);

    /// <summary>False also where it may not be looked at, and on the web, which has no listings.</summary>
    public static bool IsFolder(string path) => Address.IsRemote(path) ? Remote.IsFolder(path) : Directory.Exists(path);

    public static bool Exists(string path) => Address.IsRemote(path) ? IsFile(path) || IsFolder(path) : Path.Exists(path);

    /// <summary>Null where there is no such file.</summary>
    public static FileFacts? FactsOf(string path)
    {
        if (Address.IsRemote(path))
        {
            return IsFile(path) ? Remote.FileAt(path).Facts : null;
        }

        // Scenes are often links into an archive, and a link's own size and time say nothing of its target's.
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return target.Exists ? new(target.Length, target.LastWriteTimeUtc) : null;
    }

    /// <summary>All that lies directly in a folder, hidden or not. "" is the working folder.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="start">What the names must begin with. A bucket then lists no others.</param>
    /// <exception cref="UnauthorizedAccessException">It may not be listed.</exception>
    public static IEnumerable<(string Path, bool IsFolder)> List(string folder, string start = "") => Address.IsRemote(folder)
        ? Remote.FolderAt(folder, start).All.Select(entry => (Address.Join(folder, entry.Key), entry.Value))
        : new DirectoryInfo(folder == "" ? "." : folder).GetFileSystemInfos()
            .Where(entry => entry.Name.StartsWith(start, StringComparison.Ordinal))
            .Select(entry => (Path.Combine(folder, entry.Name), entry is DirectoryInfo));

    /// <summary>Of all the files in a folder, however deep.</summary>
    public static IEnumerable<FileFacts> FactsBelow(string folder) => Address.IsRemote(folder)
        ? Remote.Transfers.FactsBelow(Address.Full(folder))
        : Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Select(FactsOf).OfType<FileFacts>();

    /// <summary>A file's bytes, for one thread. Of an address only those that are read are fetched, and all are of one version.</summary>
    /// <exception cref="FileNotFoundException">There is none.</exception>
    public static Stream Open(string path) => Address.IsRemote(path)
        ? TryOpen(path) ?? throw new FileNotFoundException($"{path} does not exist")
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Null only where nothing is there. A file that is closed, or a broken link, is an error.</summary>
    public static Stream? TryOpen(string path) => Address.IsRemote(path) ? Remote.TryOpen(path)
        : new FileInfo(path).Attributes == (FileAttributes)(-1) ? null
        : Open(path);

    /// <summary>As <see cref="File.ReadAllText(string)"/>.</summary>
    public static string ReadText(string path)
    {
        Expect(path, [(0, long.MaxValue)]);
        using var reader = new StreamReader(Open(path));
        return reader.ReadToEnd();
    }

    /// <summary>Says which bytes of a file will be read soon, so that those of an address are fetched side by side.</summary>
    /// <param name="path">The file, which need not exist.</param>
    /// <param name="ranges">They may reach past its end. For a file on this machine they are not even worked out.</param>
    public static void Expect(string path, IEnumerable<(long Offset, long Length)> ranges)
    {
        if (Address.IsRemote(path))
        {
            Remote.Expect(path, ranges);
        }
    }

    /// <summary>Says that files will soon be looked for, or opened.</summary>
    public static void ExpectFiles(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            Expect(path, [(0, 1)]);
        }
    }

    /// <summary>Says that folders will soon be listed.</summary>
    public static void ExpectFolders(IEnumerable<string> folders, string start = "")
    {
        foreach (var folder in folders.Where(Address.IsRemote))
        {
            Remote.FolderAt(folder, start);
        }
    }

    /// <summary>False where reading a file or a store may have to wait for a network.</summary>
    public static bool IsAtHand(string path) => !Address.IsRemote(path) || Remote.FileAt(path).IsAtHand;

    /// <summary>Refuses an address that seems not to exist only because it may not be looked at.</summary>
    public static void RequireVisible(string path)
    {
        if (Address.IsRemote(path) && Remote.DenialOf(path) is { } denial)
        {
            throw RemoteException.Refused(path, denial);
        }
    }

    /// <summary>To be called by a job that has changed a file or a folder, and may read it again.</summary>
    public static void Forget(string path)
    {
        if (Address.IsRemote(path))
        {
            Remote.Forget(path);
        }
    }
}
