namespace Dineof.Formats.Storage;

/// <summary>The operating system's lock on a file. It ends with its process, however that ends.</summary>
internal sealed class FileLock(FileStream file, bool isEnforced, Action afterwards) : IStorageLock
{
    /// <summary>What opening a locked file gives on Linux, on macOS and on Windows.</summary>
    private static readonly int[] LockedCodes = [11, 35, unchecked((int)0x80070020)];

    public bool IsEnforced => isEnforced;

    /// <summary>Takes the lock, or returns null where another has it.</summary>
    /// <param name="path">The lock's file, which is made if need be.</param>
    /// <param name="options">Whether that file is deleted with the lock.</param>
    /// <param name="afterwards">Is called when the lock has ended.</param>
    public static FileLock? TryTake(string path, FileOptions options, Action afterwards)
    {
        if (TryOpen(path, options) is not { } file)
        {
            return null;
        }

        try
        {
            // .NET says nothing where flock fails, as on Lustre mounted without it. A lock that works turns its own holder away too.
            using var second = TryOpen(path, FileOptions.None);
            return new(file, isEnforced: second is null, afterwards);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        file.Dispose();
        afterwards();
    }

    private static FileStream? TryOpen(string path, FileOptions options)
    {
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, options);
        }
        catch (IOException error) when (LockedCodes.Contains(error.HResult))
        {
            return null;
        }
    }
}
