namespace Dineof.Formats.Storage;

/// <summary>An exchange on a disk. The moves are noted down first. If one fails, those before it are taken back.</summary>
internal sealed class RenamingExchange(IRenamingStorage storage, string scratch) : IExchange
{
    /// <summary>The moves of an exchange that is under way, as names that each end in a NUL.</summary>
    private string Journal => $"{scratch}/moves";

    public void Make(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming, string finishedIn)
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
            Recover();
        }
    }

    /// <summary>An exchange is finished once its last move is made.</summary>
    public void Recover()
    {
        if (storage.ReadText(Journal) is not { } journal)
        {
            return;
        }

        var moves = journal.Split('\0').Chunk(2)
            .Where(names => names.Length == 2 && names.All(IStorage.IsInside))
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
