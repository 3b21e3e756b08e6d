namespace Dineof.Formats.Places;

/// <summary>
/// Hides the waits for a network. Which bytes a reader wants next depends on those before, so it cannot ask for them at once. Instead,
/// spare threads do the coming reads early and throw the results away, and the real reads then find their bytes fetched. No result
/// depends on this.
/// </summary>
internal static class ReadAhead
{
    /// <summary>How many reads are done early, at most.</summary>
    public const int Most = 16;

    /// <summary>All the readers of the process share these.</summary>
    private static readonly SemaphoreSlim SpareThreads = new(4 * Most);

    /// <summary>Starts a read that changes nothing, if a thread can be spared.</summary>
    public static void Start(Action read)
    {
        if (SpareThreads.Wait(0))
        {
            new Thread(() => Attempt(read)) { IsBackground = true }.Start();
        }
    }

    /// <summary>
    /// The same items. As each is taken, the first bytes of the next few that lie at an address are fetched. That needs no thread, and
    /// is often all. Once an item has needed more, the next ones are also read early.
    /// </summary>
    public static IEnumerable<T> Through<T>(IReadOnlyList<T> items, Func<T, string> pathOf, Action<T> read) =>
        items.Count > 1 && items.Any(item => Address.IsRemote(pathOf(item))) ? InTurn(items, pathOf, read) : items;

    private static IEnumerable<T> InTurn<T>(IReadOnlyList<T> items, Func<T, string> pathOf, Action<T> read)
    {
        var (expected, started, needMore) = (0, 0, false);
        for (var index = 0; index < items.Count; index++)
        {
            for (; expected < Math.Min(items.Count, index + (2 * Most)); expected++)
            {
                Place.ExpectFiles([pathOf(items[expected])]);
            }

            for (started = Math.Max(started, index + 1); needMore && started < Math.Min(items.Count, index + 1 + Most); started++)
            {
                if (items[started] is var item && !Place.IsAtHand(pathOf(item)))
                {
                    Start(() => read(item));
                }
            }

            var requests = Place.Requests;
            yield return items[index];
            needMore |= Place.Requests > requests;
        }
    }

    private static void Attempt(Action read)
    {
        try
        {
            read();
        }
        catch (Exception)
        {
            // The real read meets the same fault, and reports it in its turn.
        }
        finally
        {
            SpareThreads.Release();
        }
    }
}
