namespace Dineof.Workflows.Outputs;

/// <summary>Renames that stand or fall together.</summary>
internal static class FileMoves
{
    /// <summary>Moves the files in order, making folders as needed. If one cannot be moved, those before it are put back.</summary>
    public static void AllOrNone(IEnumerable<(string From, string To)> moves)
    {
        var done = new Stack<(string From, string To)>();
        try
        {
            foreach (var (from, to) in moves)
            {
                new FileInfo(to).Directory?.Create();
                File.Move(from, to);
                done.Push((from, to));
            }
        }
        catch
        {
            foreach (var (from, to) in done)
            {
                File.Move(to, from);
            }

            throw;
        }
    }
}
