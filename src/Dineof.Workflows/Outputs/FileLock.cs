using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Outputs;

/// <summary>The operating system's lock on a file. It ends with its process, however that ends.</summary>
internal sealed class FileLock : IDisposable
{
    /// <summary>What opening a locked file gives on Linux, on macOS and on Windows.</summary>
    private static readonly int[] LockedCodes = [11, 35, unchecked((int)0x80070020)];

    private readonly FileStream _file;

    private FileLock(FileStream file) => _file = file;

    public bool IsHeld => _file.CanWrite;

    /// <summary>Takes the lock, or returns null where another has it.</summary>
    /// <param name="path">The lock's file, which is made if need be.</param>
    /// <param name="log">Is told where the file system keeps no locks. The work then goes on without one.</param>
    /// <param name="removeAfterwards">Whether the file goes with the lock.</param>
    public static FileLock? TryTake(string path, ILogger log, bool removeAfterwards = false)
    {
        if (TryOpen(path, removeAfterwards ? FileOptions.DeleteOnClose : FileOptions.None) is not { } file)
        {
            return null;
        }

        try
        {
            // .NET says nothing where flock fails, as on Lustre mounted without it. A lock that works turns its own holder away too.
            using var second = TryOpen(path, FileOptions.None);
            if (second is not null)
            {
                log.LogWarning(
                    "{Lock} cannot be locked, so nothing keeps a second run from spoiling this one's files. "
                    + "Mount the file system with flock, or make sure that runs never overlap.",
                    path);
            }

            return new(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Dispose() => _file.Dispose();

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
