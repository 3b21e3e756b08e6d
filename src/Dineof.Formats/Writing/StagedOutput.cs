namespace Dineof.Formats.Writing;

/// <summary>
/// Makes a folder's outputs appear whole or not at all. They are written to a hidden folder inside it, and <see cref="Commit"/>
/// moves them up, the summary last. A hidden list of them lets a later run remove exactly those files and no others.
/// </summary>
internal sealed class StagedOutput : IDisposable
{
    private const string SavedEofs = "eofs.nc";

    /// <summary>The files whose presence says that a result is complete.</summary>
    private static readonly string[] Markers = ["summary.json", "validation.json"];

    private static readonly string[] ResultNames = [.. Markers, "filled.nc", "filled", "modes.nc", SavedEofs, "report.html"];

    private readonly string _target;
    private readonly string _staging;
    private readonly string _listName;
    private readonly bool _overwrite;
    private readonly bool _targetIsNew;
    private readonly ProtectedFiles _inputs;
    private readonly FileLock _lock;

    private StagedOutput(string target, string listName, bool overwrite, ProtectedFiles inputs, Action<string>? warn)
    {
        (_target, _listName, _overwrite, _inputs) = (target, listName, overwrite, inputs);
        _targetIsNew = !Directory.Exists(target);
        _staging = Path.Combine(target, ".dineof-staging");
        Folder = Path.Combine(_staging, "new");
        Directory.CreateDirectory(_staging);
        _lock = FileLock.TryTake(Path.Combine(_staging, "lock"), warn, removeAfterwards: true)
            ?? throw new InvalidInputException(
                $"{target}: another run is writing to this folder. Wait for it, or choose another --output.");

        // Whatever is here was left by a run that was killed.
        Array.ForEach(Directory.GetDirectories(_staging), leftover => Directory.Delete(leftover, recursive: true));
        Directory.CreateDirectory(Folder);
    }

    /// <summary>Where to write the outputs.</summary>
    public string Folder { get; }

    /// <summary>Claims the output folder. Call it before the long work, so that a wrong folder is refused at once.</summary>
    /// <param name="folder">The output folder, which is made if need be.</param>
    /// <param name="overwrite">Whether an earlier result may be replaced.</param>
    /// <param name="inputs">The paths of the files read, which are never replaced or removed.</param>
    /// <param name="kind">The kind of result. Only an earlier one of the same kind is removed whole.</param>
    /// <param name="warn">Is told where the folder cannot be locked.</param>
    public static StagedOutput Begin(
        string folder, bool overwrite, IEnumerable<string> inputs, string kind = "fill", Action<string>? warn = null)
    {
        if (!overwrite && ResultNames.FirstOrDefault(name => Path.Exists(Path.Combine(folder, name))) is { } found)
        {
            throw EarlierResult(folder, found);
        }

        var (listName, protectedFiles) = ($".dineof-{kind}-files", new ProtectedFiles(inputs));
        try
        {
            // The commit would find this only after the long work. Saved EOFs are exempt, as a projection reads them and writes none.
            foreach (var name in overwrite ? ListedFiles(folder, listName).Where(name => name != SavedEofs) : [])
            {
                protectedFiles.RefuseToReplace(Path.Combine(folder, name));
            }

            return new(folder, listName, overwrite, protectedFiles, warn);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = File.Exists(folder)
                ? "this is a file, not a folder"
                : $"the folder cannot be written ({error.Message.TrimEnd('.')})";
            throw new InvalidInputException($"{folder}: {cause}. Choose another --output.", error);
        }
    }

    /// <summary>Moves the outputs into place. If that fails, the earlier result is left as it was.</summary>
    public void Commit()
    {
        string[] names =
        [
            .. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Folder, file)),
        ];
        foreach (var name in names.Where(name => Path.Exists(Target(name))))
        {
            _inputs.RefuseToReplace(Target(name));
            if (!_overwrite)
            {
                throw EarlierResult(_target, name);
            }
        }

        File.WriteAllLines(Path.Combine(Folder, _listName), names.Order(StringComparer.Ordinal));
        string[] incoming = [_listName, .. names.OrderBy(Markers.Contains)];
        var earlier = _overwrite ? ListedFiles(_target, _listName).Where(name => !_inputs.Contains(Target(name))) : [];
        string[] outgoing =
        [
            .. incoming.Union(earlier).Where(name => File.Exists(Target(name))).OrderByDescending(Markers.Contains),
        ];
        Disk.FlushFiles([.. incoming.Select(name => Path.Combine(Folder, name))]);
        FileMoves.AllOrNone(
        [
            .. outgoing.Select(name => (Target(name), Path.Combine(_staging, "old", name))),
            .. incoming.Select(name => (Path.Combine(Folder, name), Target(name))),
        ]);

        foreach (var subfolder in outgoing.Select(Path.GetDirectoryName).OfType<string>().Distinct())
        {
            RemoveIfEmpty(Target(subfolder));
        }

        foreach (var subfolder in incoming.Select(Path.GetDirectoryName).OfType<string>().Distinct())
        {
            Disk.FlushFolder(Target(subfolder));
        }
    }

    public void Dispose()
    {
        if (_lock.IsHeld)
        {
            Array.ForEach(Directory.GetDirectories(_staging), folder => Directory.Delete(folder, recursive: true));
            _lock.Dispose();
            RemoveIfEmpty(_staging);
            if (_targetIsNew)
            {
                RemoveIfEmpty(_target);
            }
        }
    }

    private static InvalidInputException EarlierResult(string folder, string name) =>
        new($"{folder} already holds a result ({name}). Add --overwrite to replace it, or choose another --output.");

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    /// <summary>The earlier result's files. The list is only a text file, so a line that leads out of the folder is ignored.</summary>
    private static IEnumerable<string> ListedFiles(string folder, string listName) =>
        (File.Exists(Path.Combine(folder, listName)) ? File.ReadAllLines(Path.Combine(folder, listName)) : [])
        .Where(name => !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..") && File.Exists(Path.Combine(folder, name)));

    private string Target(string name) => Path.Combine(_target, name);
}
