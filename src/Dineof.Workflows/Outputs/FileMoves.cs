namespace Dineof.Workflows.Outputs;

/// <summary>Renames that stand or fall together.</summary>
internal static class FileMoves
{
    /// <summary>Moves files and stores in order, making folders as needed. If one fails, those before it are put back.</summary>
    public static void AllOrNone(IEnumerable<(string From, string To)> moves)
    {
        var done = new Stack<(string From, string To)>();
        try
        {
            foreach (var (from, to) in moves)
            {
                new FileInfo(to).Directory?.Create();
                Move(from, to);
                done.Push((from, to));
            }
        }
        catch
        {
            foreach (var (from, to) in done)
            {
                Move(to, from);
            }

            throw;
        }
    }

    private static void Move(string from, string to)
    {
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
