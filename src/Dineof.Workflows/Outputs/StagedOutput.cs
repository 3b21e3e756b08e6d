using Dineof.Formats.Storage;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Outputs;

/// <summary>
/// An output folder that this run alone holds. Every job publishes in the same steps: <see cref="TryClaim"/> the folder,
/// <see cref="Tidy"/> up after a killed run, finish its files in <see cref="Scratch"/>, and put them in place. Files that readers must
/// find at any time go one by one, with <see cref="IStorage.Put"/>. Files that belong together go by an <see cref="Exchange"/>.
/// </summary>
internal sealed class StagedOutput(IStorage storage, string scratch, IStorageLock held) : IDisposable
{
    public IStorage Storage => storage;

    public string Root => storage[""];

    /// <summary>The moves of an exchange that is under way, as names that each end in a NUL.</summary>
    private string Journal => $"{scratch}/moves";

    /// <summary>The address of a file in the output folder.</summary>
    public string this[string name] => storage[name];

    /// <summary>Makes and locks the folder; null where another run holds it. Where there are no locks, it warns and goes on.</summary>
    public static StagedOutput? TryClaim(IStorage storage, StagingNames names, ILogger log)
    {
        var held = TryLock(storage, names);
        if (held is { IsEnforced: false })
        {
            log.LogWarning(
                "{Lock} cannot be locked, so nothing keeps a second run from spoiling this one's files. "
                + "Mount the file system with flock, or make sure that runs never overlap.",
                storage[names.Lock]);
        }

        return held is null ? null : new(storage, names.Scratch, held);
    }

    /// <summary>For names from a list or a journal. These are only text files, and must not lead out of the folder.</summary>
    public static bool IsInside(string name) => !Path.IsPathRooted(name) && !name.Split('/', '\\').Any(part => part is "" or "." or "..");

    /// <summary>A local folder for work in progress.</summary>
    public string Scratch(string name) => storage.WorkFolder($"{scratch}/{name}");

    /// <summary>Removes all unfinished work, that of a killed run too. Files that it was exchanging are first put back.</summary>
    /// <param name="putInto">The folders that this job puts single files into.</param>
    public void Tidy(params IEnumerable<string> putInto)
    {
        TakeBackUnfinishedExchange();
        storage.DeleteFolder(scratch);
        foreach (var folder in putInto)
        {
            storage.RemoveLeftovers(folder);
        }
    }

    /// <summary>
    /// Exchanges one set of files and stores for another, each in the order given. The moves are noted down first. If one fails, those
    /// before it are taken back: at once, or after a kill by the next run's <see cref="Tidy"/>.
    /// </summary>
    /// <param name="outgoing">The names of those that go.</param>
    /// <param name="incoming">The names of those that come.</param>
    /// <param name="finishedIn">The name of the <see cref="Scratch"/> folder in which these lie.</param>
    public void Exchange(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming, string finishedIn)
    {
        string Finished(string name) => $"{scratch}/{finishedIn}/{name}";
        List<(string From, string To)> moves =
        [
            .. outgoing.Select(name => (name, $"{scratch}/old/{name}")),
            .. incoming.Select(name => (Finished(name), name)),
        ];
        storage.Keep([.. incoming.Select(Finished)]);
        storage.Put(NewFile.OfText(Journal, string.Concat(moves.Select(move => $"{move.From}\0{move.To}\0"))));
        try
        {
            storage.Move(moves);
        }
        finally
        {
            TakeBackUnfinishedExchange();
        }
    }

    public void Dispose() => held.Dispose();

    private static IStorageLock? TryLock(IStorage storage, StagingNames names)
    {
        try
        {
            return storage.TryLock(names.Lock, names.LeavesNoTrace);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = storage.KindOf("") == EntryKind.File
                ? "this is a file, not a folder"
                : $"the folder cannot be written ({error.Message.TrimEnd('.')})";
            throw Refusal.OfOutput(storage[""], $"{cause}. Check its permissions, or choose another {OutputSettings.Folder.Name}.", error);
        }
    }

    /// <summary>An exchange is finished once its last move is made. Taking one back can itself be killed and done again.</summary>
    private void TakeBackUnfinishedExchange()
    {
        if (storage.ReadText(Journal) is not { } journal)
        {
            return;
        }

        var moves = journal.Split('\0').Chunk(2)
            .Where(names => names.Length == 2 && names.All(IsInside))
            .Select(names => (From: names[0], To: names[1]))
            .ToList();
        if (moves is [.., var last] && !WasMade(last))
        {
            // Each is judged in its turn, as an old file counts as moved out only once the new one of its name has left again.
            foreach (var (from, to) in Enumerable.Reverse(moves).Where(WasMade))
            {
                storage.Move([(to, from)]);
            }
        }

        storage.Delete(Journal);
    }

    private bool WasMade((string From, string To) move) =>
        storage.KindOf(move.From) == EntryKind.Missing && storage.KindOf(move.To) != EntryKind.Missing;
}
