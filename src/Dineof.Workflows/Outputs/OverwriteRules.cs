using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Storage;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Outputs;

/// <summary>
/// What a new result may replace in its folder: nothing unasked, and never an input. Each result has a hidden list of its files, so
/// that the next one of its kind removes exactly those and no others.
/// </summary>
/// <param name="storage">The output folder.</param>
/// <param name="overwrite">Whether an earlier result may be replaced.</param>
/// <param name="inputs">The files read.</param>
/// <param name="kind">The kind of result.</param>
internal sealed class OverwriteRules(IStorage storage, bool overwrite, ProtectedFiles inputs, string kind)
{
    private const string SavedEofs = "eofs.nc";

    private static readonly string[] UsualNames =
        ["summary.json", "validation.json", "filled.nc", "filled.zarr", "filled", "modes.nc", SavedEofs, "report.html"];

    public string ListName { get; } = EarlierResults.ListName(kind);

    /// <summary>Refuses at once what <see cref="Outgoing"/> would find only after the long work.</summary>
    public void CheckBeforeWork()
    {
        if (!overwrite && UsualNames.FirstOrDefault(Exists) is { } found)
        {
            throw AlreadyThere(found);
        }

        // Saved EOFs are exempt, as a projection reads them and writes none.
        foreach (var name in EarlierFiles().Where(name => name != SavedEofs))
        {
            inputs.RefuseToReplace(storage[name]);
        }
    }

    /// <summary>The files and stores that must go to make way for a result with these names.</summary>
    /// <exception cref="InvalidInputException">One of them may not be replaced.</exception>
    public List<string> Outgoing(IReadOnlyList<string> names)
    {
        foreach (var name in names.Where(Exists))
        {
            inputs.RefuseToReplace(storage[name]);
            if (!overwrite)
            {
                throw AlreadyThere(name);
            }
        }

        var earlier = EarlierFiles().Where(name => !inputs.Contains(storage[name]));
        return [.. names.Prepend(ListName).Where(IsFile).Union(earlier)];
    }

    private bool Exists(string name) => storage.KindOf(name) != EntryKind.Missing;

    private bool IsFile(string name) => storage.KindOf(name) == EntryKind.File;

    /// <summary>Those of the result that is to be overwritten.</summary>
    private IEnumerable<string> EarlierFiles() => overwrite && storage.ReadText(ListName) is { } list
        ? list.Split('\r', '\n').Where(IStorage.IsInside).Where(IsFile)
        : [];

    private InvalidInputException AlreadyThere(string name) => Refusal.OfOutput(
        storage[""],
        $"it already holds a result ({name}). Add {OptionNames.Overwrite} to replace it, or choose another {OutputSettings.Folder.Name}.");
}
