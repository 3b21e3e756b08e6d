namespace Dineof.Formats.Places;

/// <summary>
/// A file at an address, as one job sees it. The first reply settles its version, and bytes of any other are refused. A job opens a file
/// several times, so what was fetched is kept while there is room. Thread-safe.
/// </summary>
internal sealed class RemoteFile(string address, Transfers transfers, FetchedBytes kept)
{
    /// <summary>The least that is fetched. It holds most headers.</summary>
    public const int PageBytes = 16 << 10;

    /// <summary>A longer range is fetched in parts, side by side.</summary>
    private const int MostPagesInRequest = 256;

    /// <summary>A gap between two ranges costs less than another request, up to so many pages.</summary>
    private const int MostPagesInGap = 2;

    private readonly Lock _gate = new();
    private readonly Dictionary<long, Piece> _pieceOfPage = [];
    private Task<FileFacts?>? _facts;
    private Stream? _whole;

    /// <summary>Libraries may swallow the failure of a read, and must not then go on without those bytes.</summary>
    private volatile RemoteException? _failure;

    /// <summary>Null where there is no such file.</summary>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    public FileFacts? Facts => Begin(pages: 1).GetAwaiter().GetResult();

    /// <summary>True where it is known to be a file with bytes in it.</summary>
    public bool IsKnown => _facts is { IsCompletedSuccessfully: true, Result.Length: > 0 };

    /// <summary>True where all of it has been asked for.</summary>
    public bool IsAtHand
    {
        get
        {
            lock (_gate)
            {
                return IsKnown && (_whole is not null || _pieceOfPage.Count >= PagesIn(Facts!.Length));
            }
        }
    }

    /// <summary>Copies bytes that the file has.</summary>
    /// <param name="offset">Where they begin.</param>
    /// <param name="into">Where they go.</param>
    /// <param name="onMiss">Is told of a page that has not been asked for, and returns how many bytes to fetch from it on at least.</param>
    public void Read(long offset, Span<byte> into, Func<long, long> onMiss)
    {
        while (!into.IsEmpty)
        {
            var page = offset / PageBytes;
            Piece? piece;
            lock (_gate)
            {
                if (_whole is not null)
                {
                    _whole.Position = offset;
                    _whole.ReadExactly(into);
                    return;
                }

                if (!_pieceOfPage.TryGetValue(page, out piece))
                {
                    var end = Math.Max(offset + Math.Min(into.Length, kept.MostAhead), (page * PageBytes) + onMiss(page));
                    Fetch(page, PagesIn(Math.Min(end, Facts!.Length)));
                    piece = _pieceOfPage[page];
                }
            }

            var bytes = Await(piece);
            var found = bytes.AsSpan((int)Math.Min(bytes.Length, offset - (piece.FirstPage * PageBytes)));
            var count = Math.Min(found.Length, into.Length);
            found[..count].CopyTo(into);
            into = into[count..];
            offset += count;
        }
    }

    /// <summary>Starts to fetch some ranges, or as many of the first as there is room for.</summary>
    public void Expect(IEnumerable<(long Offset, long Length)> ranges)
    {
        var runs = RunsOfPages(ranges);

        // A small file, such as a chunk of a store, comes whole with the reply that tells its length.
        Begin(runs is [(0, var first), ..] ? Math.Min(first, MostPagesInRequest) : 1).ContinueWith(
            facts =>
            {
                lock (_gate)
                {
                    runs.ForEach(run => Fetch(run.First, Math.Min(run.End, PagesIn(_whole is null ? facts.Result?.Length ?? 0 : 0))));
                }
            },
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnRanToCompletion | TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }

    /// <summary>Frees the scratch file of one that came whole.</summary>
    public void Close() => _whole?.Dispose();

    private static long PagesIn(long bytes) => (bytes + PageBytes - 1) / PageBytes;

    private List<(long First, long End)> RunsOfPages(IEnumerable<(long Offset, long Length)> ranges)
    {
        List<(long First, long End)> wanted = [], runs = [];
        var room = kept.MostAhead;
        foreach (var (offset, length) in ranges.TakeWhile(_ => room > 0).Where(range => range is ( >= 0, > 0)))
        {
            wanted.Add((offset / PageBytes, PagesIn(offset + Math.Min(length, room))));
            room -= length;
        }

        foreach (var (first, end) in wanted.Order())
        {
            if (runs is [.., var last] && first <= last.End + MostPagesInGap)
            {
                runs[^1] = (last.First, Math.Max(last.End, end));
            }
            else
            {
                runs.Add((first, end));
            }
        }

        return runs;
    }

    private Task<FileFacts?> Begin(long pages)
    {
        lock (_gate)
        {
            return _facts ??= KeepFirst(transfers.Get(address, 0, (int)pages * PageBytes));
        }
    }

    private async Task<FileFacts?> KeepFirst(Task<Download?> transfer)
    {
        var first = await transfer.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        lock (_gate)
        {
            _whole = first?.Whole;
            Keep(new(0, PagesIn(first?.Bytes.Length ?? 0), Task.FromResult(first?.Bytes ?? [])), first?.Bytes.Length ?? 0);
        }

        return first?.Facts;
    }

    /// <summary>Asks for those of some pages that have not been asked for. The caller holds the lock.</summary>
    private void Fetch(long first, long end)
    {
        for (var page = first; page < end; page++)
        {
            var count = 0;
            while (page + count < end && count < MostPagesInRequest && !_pieceOfPage.ContainsKey(page + count))
            {
                count++;
            }

            if (count > 0)
            {
                Keep(new(page, count, OfThisVersion(transfers.Get(address, page * PageBytes, count * PageBytes))), count * PageBytes);
                page += count - 1;
            }
        }
    }

    /// <summary>Empty where the server has sent the whole file after all.</summary>
    private async Task<byte[]> OfThisVersion(Task<Download?> transfer)
    {
        if (await transfer.ConfigureAwait(false) is not { } download || !download.Facts.IsSameVersionAs(Facts!))
        {
            throw RemoteException.Failed(address, "it was replaced or removed while it was being read. Run again.");
        }

        lock (_gate)
        {
            _whole ??= download.Whole;
        }

        return download.Bytes;
    }

    private byte[] Await(Piece piece)
    {
        try
        {
            kept.Trim();
            return _failure is { } earlier ? throw earlier : piece.Bytes.GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is RemoteException or UnauthorizedAccessException)
        {
            throw _failure ??= error as RemoteException ?? RemoteException.Refused(address, error.Message);
        }
    }

    private void Keep(Piece piece, int bytes)
    {
        for (var page = 0; page < piece.Pages; page++)
        {
            _pieceOfPage[piece.FirstPage + page] = piece;
        }

        kept.Add(bytes, () =>
        {
            lock (_gate)
            {
                for (var page = 0; page < piece.Pages; page++)
                {
                    _pieceOfPage.Remove(piece.FirstPage + page);
                }
            }
        });
    }

    /// <summary>What one request brings.</summary>
    private sealed record Piece(long FirstPage, long Pages, Task<byte[]> Bytes);
}
