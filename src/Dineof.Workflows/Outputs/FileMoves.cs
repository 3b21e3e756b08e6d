using Dineof.Formats.Writing;

namespace Dineof.Workflows.Outputs;

/// <summary>Renames that stand or fall together. They are noted down first, so that the run after a kill can take them back.</summary>
/// <param name="root">The folder that all the names start from.</param>
/// <param name="journal">The file in which they are noted.</param>
internal sealed class FileMoves(string root, string journal)
{
    /// <summary>Moves files and stores in order, making folders as needed. If one fails, those before it are put back.</summary>
    public void AllOrNone(IReadOnlyList<(string From, string To)> moves)
    {
        AtomicFile.WriteText(journal, string.Concat(moves.Select(move => $"{move.From}\0{move.To}\0")));
        try
        {
            foreach (var (from, to) in moves)
            {
                Move(from, to);
            }
        }
        finally
        {
            Settle();
        }
    }

    /// <summary>Takes back the noted moves, unless all were made. It can itself be killed and done again.</summary>
    public void Settle()
    {
        if (!File.Exists(journal))
        {
            return;
        }

        // The journal is only a text file, so a name that leads out of the folder is ignored.
        var moves = File.ReadAllText(journal).Split('\0').Chunk(2).Where(names => names.Length == 2 && names.All(IsInside)).ToList();
        if (moves is [.., var last] && !WasMade(last))
        {
            foreach (var move in Enumerable.Reverse(moves).Where(WasMade))
            {
                Move(move[1], move[0]);
            }
        }

        File.Delete(journal);
    }

    public static bool IsInside(string name) => !Path.IsPathRooted(name) && !name.Split('/', '\\').Any(part => part is "" or "." or "..");

    private bool WasMade(string[] move) => !Path.Exists(Path.Combine(root, move[0])) && Path.Exists(Path.Combine(root, move[1]));

    private void Move(string fromName, string toName)
    {
        var (from, to) = (Path.Combine(root, fromName), Path.Combine(root, toName));
        new FileInfo(to).Directory?.Create();
        if (Directory.Exists(from))
        {
            Directory.Move(from, to);
        }
        else
        {
            File.Move(from, to);
        }
    }
}
