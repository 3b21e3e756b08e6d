using System.Runtime.ExceptionServices;

namespace Dineof.Kernels;

/// <summary>
/// A parallel loop on threads that live as long as the object, so that a round allocates nothing. Which thread takes which index
/// varies; results stay the same because each index writes its own output, and callers sum those in index order.
/// </summary>
internal sealed class Workers : IDisposable
{
    private readonly Thread[] _helpers;
    private readonly SemaphoreSlim _start = new(0);
    private readonly SemaphoreSlim _finished = new(0);
    private readonly Dictionary<int, Panel>[] _panels;
    private readonly CancellationToken _cancellation;
    private Action<int, int>? _body;
    private ExceptionDispatchInfo? _failure;
    private int _count;
    private int _next;

    /// <param name="threads">How many threads, the caller's included; 0 uses every core.</param>
    /// <param name="cancellation">Checked before each index.</param>
    public Workers(int threads = 0, CancellationToken cancellation = default)
    {
        Count = threads > 0 ? Math.Min(threads, 4 * Environment.ProcessorCount) : Environment.ProcessorCount;
        _cancellation = cancellation;
        _panels = [.. Enumerable.Range(0, Count).Select(_ => new Dictionary<int, Panel>())];
        _helpers = [.. Enumerable.Range(1, Count - 1).Select(worker => new Thread(() => Serve(worker)) { IsBackground = true })];
        Array.ForEach(_helpers, thread => thread.Start());
    }

    public int Count { get; }

    /// <summary>One of a worker's scratch panels, at least this large. It may hold anything, and lasts for one index.</summary>
    public Panel Panel(int worker, int slot, int rows, int pixels)
    {
        if (!_panels[worker].TryGetValue(slot, out var panel) || panel.Rows < rows || panel.Pixels < pixels)
        {
            panel = new(rows, pixels);
            _panels[worker][slot] = panel;
        }

        return panel;
    }

    /// <summary>Calls <paramref name="body"/> with each index and the number of the worker that runs it. Loops do not nest.</summary>
    public void For(int count, Action<int, int> body)
    {
        _body = body;
        _count = count;
        _next = 0;
        _failure = null;
        var helpers = Math.Clamp(count - 1, 0, _helpers.Length);
        if (helpers > 0)
        {
            _start.Release(helpers);
        }

        Drain(body, 0);
        for (var helper = 0; helper < helpers; helper++)
        {
            _finished.Wait(CancellationToken.None);
        }

        _body = null;
        _failure?.Throw();
    }

    /// <summary>A loop whose body needs scratch space, which is made at most once for each worker.</summary>
    public void For<TScratch>(int count, Func<TScratch> makeScratch, Action<int, TScratch> body)
        where TScratch : class
    {
        var scratch = new TScratch?[Count];
        For(count, (index, worker) =>
        {
            scratch[worker] ??= makeScratch();
            body(index, scratch[worker]!);
        });
    }

    public T[] Map<T>(int count, Func<int, T> compute)
    {
        var results = new T[count];
        For(count, (index, _) => results[index] = compute(index));
        return results;
    }

    public void Dispose()
    {
        _start.Release(_helpers.Length + 1);
        Array.ForEach(_helpers, thread => thread.Join());
        _start.Dispose();
        _finished.Dispose();
    }

    private void Serve(int worker)
    {
        while (true)
        {
            // Being woken with no loop to run is the signal to end.
            _start.Wait(CancellationToken.None);
            if (_body is not { } body)
            {
                return;
            }

            Drain(body, worker);
            _finished.Release();
        }
    }

    private void Drain(Action<int, int> body, int worker)
    {
        try
        {
            while (_failure is null)
            {
                var index = Interlocked.Increment(ref _next) - 1;
                if (index >= _count)
                {
                    return;
                }

                _cancellation.ThrowIfCancellationRequested();
                body(index, worker);
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(error), null);
        }
    }
}
