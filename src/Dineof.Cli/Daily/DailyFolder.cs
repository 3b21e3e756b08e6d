using Dineof.Cli.Hosting;
using Dineof.Formats.Writing;

namespace Dineof.Cli.Daily;

/// <summary>The output folder, held by one run. Nothing in it records where it lies, so it can be copied or moved.</summary>
internal sealed class DailyFolder : IDisposable
{
    public const string StateName = "state";

    /// <summary>What opening a locked file gives on Linux, on macOS and on Windows.</summary>
    private static readonly int[] LockedCodes = [11, 35, unchecked((int)0x80070020)];

    private readonly FileStream _lock;

    private DailyFolder(string root, FileStream held) => (Root, _lock) = (root, held);

    public string Root { get; }

    private string Unfinished => Path.Combine(Root, StateName, "unfinished");

    /// <summary>A path in the folder.</summary>
    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Takes the operating system's lock on a file, which ends with the process however that ends.</summary>
    public static DailyFolder Claim(string root)
    {
        try
        {
            Directory.CreateDirectory(root);
            return new(root, new(Path.Combine(root, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0));
        }
        catch (IOException error) when (LockedCodes.Contains(error.HResult))
        {
            throw new RunFailedException($"{root}: another run is at work in this folder. Try again when it has ended.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                $"{root}: the folder cannot be written ({error.Message.TrimEnd('.')}). Check its permissions, or choose another --output.",
                error);
        }
    }

    /// <summary>Removes the half-written files of a killed or failed run. Finished tiles stay: see <see cref="KeptTiles"/>.</summary>
    public void Tidy()
    {
        if (Directory.Exists(Unfinished))
        {
            Directory.Delete(Unfinished, recursive: true);
        }

        foreach (var folder in ProductFiles.Folders(Root).Append(this[StateName]).Where(Directory.Exists))
        {
            AtomicFile.RemoveLeftovers(folder);
        }
    }

    /// <summary>An empty folder for work in progress, on the same file system as the products.</summary>
    public string Scratch(string name) => Directory.CreateDirectory(Path.Combine(Unfinished, name)).FullName;

    /// <summary>Moves a finished file into place, atomically and durably.</summary>
    public void Publish(string finished, string name)
    {
        new FileInfo(this[name]).Directory?.Create();
        AtomicFile.Write(this[name], temporary => File.Move(finished, temporary));
    }

    /// <summary>The lock's file stays: were it deleted, two runs could each hold a lock on a different file of that name.</summary>
    public void Dispose() => _lock.Dispose();
}
