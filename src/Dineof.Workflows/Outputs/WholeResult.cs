using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Outputs;

/// <summary>
/// Makes a job's files appear in their folder whole or not at all, the summary last. A hidden list of them lets a later run remove
/// exactly those files and no others. A store counts as one file, and comes and goes with one rename.
/// </summary>
internal sealed class WholeResult : IDisposable
{
    private const string Staging = ".dineof-staging";
    private const string SavedEofs = "eofs.nc";

    /// <summary>The files whose presence says that a result is complete.</summary>
    private static readonly string[] Markers = ["summary.json", "validation.json"];

    private static readonly string[] ResultNames = [.. Markers, "filled.nc", "filled.zarr", "filled", "modes.nc", SavedEofs, "report.html"];

    private readonly OutputOptions _output;
    private readonly string _listName;
    private readonly bool _folderIsNew;
    private readonly ProtectedFiles _inputs;
    private readonly StagedOutput _staged;
    private bool _isReleased;

    /// <summary>Claims the output folder. Do it before the long work, so that a wrong folder is refused at once.</summary>
    /// <param name="output">The folder, and whether an earlier result may be replaced.</param>
    /// <param name="inputs">The paths of the files read, which are never replaced or removed.</param>
    /// <param name="kind">The kind of result. Only an earlier one of the same kind is removed whole.</param>
    /// <param name="log">Is told where the folder cannot be locked.</param>
    public WholeResult(OutputOptions output, IEnumerable<string> inputs, string kind, ILogger log)
    {
        _output = output;
        _listName = EarlierResults.ListName(kind);
        _inputs = new(inputs);
        _folderIsNew = !Directory.Exists(output.Folder);
        _staged = StagedOutput.TryClaim(output.Folder, $"{Staging}/files", $"{Staging}/lock", removeLock: true, log)
            ?? throw Refusal.OfOutput(
                output.Folder, $"another run is writing to this folder. Wait for it, or choose another {JobOptionNames.Folder}.");
        try
        {
            RemoveUnfinished();
            RefuseEarlierResult();
            Folder = _staged.Scratch("new");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Where to write the files.</summary>
    public string Folder { get; }

    /// <summary>Moves the files into place. If that fails, the earlier result is left as it was.</summary>
    public void Commit()
    {
        string[] names = [.. FilesAndStores(Folder).Select(file => Path.GetRelativePath(Folder, file))];
        foreach (var name in names.Where(name => Path.Exists(Target(name))))
        {
            _inputs.RefuseToReplace(Target(name));
            if (!_output.Overwrite)
            {
                throw EarlierResult(name);
            }
        }

        File.WriteAllLines(Path.Combine(Folder, _listName), names.Order(StringComparer.Ordinal));
        string[] incoming = [_listName, .. names.OrderBy(Markers.Contains)];
        var earlier = _output.Overwrite ? ListedFiles().Where(name => !_inputs.Contains(Target(name))) : [];
        var outgoing = incoming.Union(earlier).Where(name => Stores.IsFileOrStore(Target(name))).OrderByDescending(Markers.Contains);
        _staged.Exchange([.. outgoing], incoming, Folder);
    }

    public void Dispose()
    {
        if (_isReleased)
        {
            return;
        }

        _isReleased = true;
        using (_staged)
        {
            RemoveUnfinished();
        }

        StagedOutput.RemoveIfEmpty(Target(Staging));
        if (_folderIsNew)
        {
            StagedOutput.RemoveIfEmpty(_output.Folder);
        }
    }

    private static IEnumerable<string> FilesAndStores(string folder) => Directory.GetFiles(folder)
        .Concat(Directory.GetDirectories(folder).SelectMany(inner => Stores.IsStore(inner) ? [inner] : FilesAndStores(inner)));

    private string Target(string name) => Path.Combine(_output.Folder, name);

    /// <summary>Every folder beside the lock is this run's, or was left by one that was killed.</summary>
    private void RemoveUnfinished()
    {
        _staged.ClearScratch();
        Array.ForEach(Directory.GetDirectories(Target(Staging)), folder => Directory.Delete(folder, recursive: true));
    }

    /// <summary>The commit would find these only after the long work.</summary>
    private void RefuseEarlierResult()
    {
        if (!_output.Overwrite && ResultNames.FirstOrDefault(name => Path.Exists(Target(name))) is { } found)
        {
            throw EarlierResult(found);
        }

        // Saved EOFs are exempt, as a projection reads them and writes none.
        foreach (var name in _output.Overwrite ? ListedFiles().Where(name => name != SavedEofs) : [])
        {
            _inputs.RefuseToReplace(Target(name));
        }
    }

    private InvalidInputException EarlierResult(string name) => Refusal.OfOutput(
        _output.Folder,
        $"it already holds a result ({name}). Add {OptionNames.Overwrite} to replace it, or choose another {JobOptionNames.Folder}.");

    /// <summary>The earlier result's files. The list is only a text file, so a line that leads out of the folder is ignored.</summary>
    private IEnumerable<string> ListedFiles() => (File.Exists(Target(_listName)) ? File.ReadAllLines(Target(_listName)) : [])
        .Where(FileMoves.IsInside)
        .Where(name => Stores.IsFileOrStore(Target(name)));
}
