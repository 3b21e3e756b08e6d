using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Dineof.Formats.Writing;

/// <summary>What .NET lacks for files on a disk: above all, to wait until they would outlast a power cut.</summary>
internal static class Disk
{
    public static void FlushFile(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>Call it after each band of a large file, to <see cref="Begin"/> every so often.</summary>
    public static void KeepUp(SafeFileHandle file, int band)
    {
        const int BandsAtOnce = 32;
        if (band % BandsAtOnce == BandsAtOnce - 1)
        {
            Begin(file);
        }
    }

    /// <summary>
    /// Has the disk begin on what was written, without waiting for it, so that the flush at the end finds little left to do.
    /// Only Linux offers that. It is a hint, so a refusal does not matter.
    /// </summary>
    public static void Begin(SafeFileHandle file)
    {
        const uint StartWriting = 2;
        if (OperatingSystem.IsLinux())
        {
            _ = SyncRange((int)file.DangerousGetHandle(), offset: 0, length: 0, StartWriting);
        }
    }

    /// <summary>Flushes several at once, so that the file system can serve them with one write of its journal.</summary>
    public static void FlushFiles(IReadOnlyList<string> paths) =>
        new WriteRun(Threads: Math.Clamp(paths.Count, 1, 8)).ForEach(paths.Count, index => FlushFile(paths[index]));

    /// <summary>A rename is durable only once its folder is flushed, and .NET cannot open a folder.</summary>
    public static void FlushFolder(string folder)
    {
        const int ReadOnly = 0;
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), ReadOnly) is >= 0 and var descriptor)
        {
            // Some network file systems refuse this, and the file is in place either way.
            _ = Sync(descriptor);
            _ = Close(descriptor);
        }
    }

    /// <summary>A link to an empty folder is somebody's choice of place, and stays.</summary>
    public static void RemoveIfEmpty(string folder)
    {
        if (new DirectoryInfo(folder) is { Exists: true, LinkTarget: null } && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "sync_file_range")]
    private static extern int SyncRange(int descriptor, long offset, long length, uint flags);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);
}
