using Dineof.Cli.Hosting;
using Dineof.Formats.Writing;

namespace Dineof.Cli.Daily;

/// <summary>The output folder, held by one run. Nothing in it records where it lies, so it can be copied or moved.</summary>
internal sealed class DailyFolder : IDisposable
{
    public const string StateName = "state";

    private readonly FileLock _lock;

    private DailyFolder(string root, FileLock held) => (Root, _lock) = (root, held);

    public string Root { get; }

    private string Unfinished => Path.Combine(Root, StateName, "unfinished");

    /// <summary>A path in the folder.</summary>
    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Locks the folder. <paramref name="warn"/> is told where its file system cannot do that.</summary>
    public static DailyFolder Claim(string root, Action<string>? warn = null)
    {
        try
        {
            Directory.CreateDirectory(root);
            var held = FileLock.TryTake(Path.Combine(root, ".lock"), warn)
                ?? throw new RunFailedException($"{root}: another run is at work in this folder. Try again when it has ended.");
            return new(root, held);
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
