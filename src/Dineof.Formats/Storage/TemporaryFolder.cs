namespace Dineof.Formats.Storage;

/// <summary>
/// A private folder among the system's temporary files. Nobody watches a service's disk, so each one that is made first removes those
/// of killed runs, which it knows by their free locks.
/// </summary>
internal sealed class TemporaryFolder : IDisposable
{
    private const string Prefix = "dineof-work-", LockName = "lock", FilesName = "files";

    private readonly DirectoryInfo _root;
    private readonly FileLock? _held;

    /// <exception cref="InvalidInputException">None can be made.</exception>
    public TemporaryFolder()
    {
        try
        {
            foreach (var other in new DirectoryInfo(System.IO.Path.GetTempPath()).GetDirectories($"{Prefix}*"))
            {
                RemoveIfAbandoned(other);
            }

            _root = Directory.CreateTempSubdirectory(Prefix);
            _held = TryLock(_root);
            Path = _root.CreateSubdirectory(FilesName).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal.OfOutput(
                System.IO.Path.GetTempPath(),
                "files are finished here before they go to a bucket, and this folder cannot be written. Set TMPDIR to one that can.",
                error);
        }
    }

    public string Path { get; }

    public void Dispose()
    {
        _held?.Dispose();
        Remove(_root);
    }

    private static FileLock? TryLock(DirectoryInfo root) =>
        FileLock.TryTake(System.IO.Path.Combine(root.FullName, LockName), FileOptions.None, afterwards: () => { });

    private static void RemoveIfAbandoned(DirectoryInfo root) => AsFarAsAllowed(() =>
    {
        // Its subfolder is made only once it is locked.
        if (root.LinkTarget is null && root.GetFiles(LockName) is [{ LinkTarget: null }] && root.GetDirectories(FilesName) is [_]
            && TryLock(root) is { } free)
        {
            free.Dispose();
            if (free.IsEnforced)
            {
                Remove(root);
            }
        }
    });

    private static void Remove(DirectoryInfo root) => AsFarAsAllowed(() => root.Delete(recursive: true));

    private static void AsFarAsAllowed(Action removal)
    {
        try
        {
            removal();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is another user's, or another run is removing it.
        }
    }
}
