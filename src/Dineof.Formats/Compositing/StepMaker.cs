using System.Collections.Concurrent;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Formats.Compositing;

/// <summary>
/// Makes the steps of a <see cref="Composite"/>, at all its levels at once. Steps that are costly to make are made once, a few at a time,
/// and spooled. A tile that is read on its own makes only its part of them.
/// </summary>
internal sealed class StepMaker : IDisposable
{
    /// <summary>Each thread holds sums for the whole grid. Together they cover at most so many cells.</summary>
    private const long MostCellsAtOnce = 16 << 20;

    private static readonly PixelLayers[] Maps =
        [PixelLayers.None, PixelLayers.Seconds, PixelLayers.Ice, PixelLayers.Errors, PixelLayers.Shifts];

    private readonly IReadOnlyList<Step> _steps;
    private readonly PixelLayers _layers;
    private readonly CompositeOptions _options;
    private readonly Transform[] _transforms;
    private readonly PixelWindow _whole;
    private readonly Spool<float> _spool;
    private readonly ConcurrentDictionary<int, bool> _broken = [];

    /// <summary>Each thread's reader, and its sums for each level.</summary>
    private readonly IPassSource?[] _readers;
    private readonly StepSums[]?[] _sums;

    private int _summed = -1;

    /// <param name="source">The passes, which are disposed with this.</param>
    /// <param name="steps">With the source's passes in each.</param>
    /// <param name="layers">What is kept besides the values.</param>
    /// <param name="options">Which pixels to keep.</param>
    public StepMaker(IPassSource source, IReadOnlyList<Step> steps, PixelLayers layers, CompositeOptions options)
    {
        Source = source;
        _steps = steps;
        _layers = layers;
        _options = options;
        _transforms = [.. source.Levels.Select(options.TransformOf)];
        _whole = PixelWindow.Whole(source.Description.Grid);
        _spool = new(_whole.Rows, _whole.Columns);
        var threads = source.IsCostly ? Math.Min(options.Threads > 0 ? options.Threads : int.MaxValue, Environment.ProcessorCount) : 1;
        _readers = new IPassSource[Math.Clamp(MostCellsAtOnce / ((long)_whole.Rows * _whole.Columns * _transforms.Length), 1, threads)];
        _readers[0] = source;
        _sums = new StepSums[_readers.Length][];
    }

    public IPassSource Source { get; }

    /// <summary>A step's passes, without those that were found broken.</summary>
    public IEnumerable<int> SoundPasses(int step) => _steps[step].Passes.Where(pass => !_broken.ContainsKey(pass));

    public void Read(int level, PixelLayers layer, int step, PixelWindow window, Span<float> into)
    {
        // Whatever reads one level through time would otherwise make all the others again for each.
        var isCostly = Source.IsCostly || _transforms.Length > 1;
        into = into[..Bands.Pixels(window)];
        if (isCostly && window.Columns == _whole.Columns && IsDue(step))
        {
            SpoolFrom(step);
        }

        if (_steps[step].Passes.Length == 0)
        {
            into.Fill(float.NaN);
        }
        else if (!IsDue(step))
        {
            _spool.Read(MapOf(step, level, layer), window, into);
        }
        else
        {
            var sums = _summed == step && _sums[0] is { } last && last[0].Window == window ? last : Sum(step, window, worker: 0);
            _summed = step;
            sums[level].Read(layer, into);
        }
    }

    /// <summary>Frees the buffers and closes the files. Reading may go on.</summary>
    public void Rest()
    {
        Array.ForEach(_readers, reader => reader?.Dispose());
        Array.Clear(_sums);
    }

    public void Dispose()
    {
        Rest();
        _spool.Dispose();
    }

    private int MapOf(int step, int level, PixelLayers layer) =>
        (Maps.Length * ((step * _transforms.Length) + level)) + Array.IndexOf(Maps, layer);

    /// <summary>A step counts as spooled once its last map is.</summary>
    private bool IsDue(int step) => step >= 0 && step < _steps.Count && _steps[step].Passes.Length > 0
        && !_spool.Has(MapOf(step, _transforms.Length - 1, Array.FindLast(Maps, layer => _layers.HasFlag(layer))));

    /// <summary>Makes a step, and on the other threads those that will be read next. A daily run reads from the newest back.</summary>
    private void SpoolFrom(int step)
    {
        var direction = IsDue(step + 1) ? 1 : -1;
        int[] batch = [.. Enumerable.Range(0, _readers.Length).Select(ahead => step + (direction * ahead)).Where(IsDue)];
        _summed = -1;
        using var workers = new Workers(batch.Length);
        workers.For(batch.Length, (index, _) =>
        {
            using var map = new Rented<float>(Bands.Pixels(_whole));
            foreach (var (level, sums) in Sum(batch[index], _whole, index).Index())
            {
                foreach (var layer in Maps.Where(layer => _layers.HasFlag(layer)))
                {
                    sums.Read(layer, map.Span);
                    _spool.Write(MapOf(batch[index], level, layer), map.Span);
                }
            }
        });
    }

    private StepSums[] Sum(int step, PixelWindow window, int worker)
    {
        var reader = _readers[worker] ??= Source.Fork();
        var sums = _sums[worker] is { } kept && kept[0].Window == window
            ? kept
            : Array.ConvertAll(_transforms, transform => new StepSums(window, _layers, _options.Passes, transform));
        _sums[worker] = sums;
        Array.ForEach(sums, level => level.Begin(_steps[step]));
        foreach (var pass in SoundPasses(step))
        {
            try
            {
                reader.AddTo(sums, pass);
            }
            catch (InvalidInputException refusal) when (_options.OnSkipped is { } report && refusal.Kind != RefusalKind.Option)
            {
                _broken[pass] = true;
                report(refusal.About(Source.Passes[pass].Path));
                if (sums.Length > 1)
                {
                    // The levels before the broken one have been added.
                    return Sum(step, window, worker);
                }
            }
        }

        return sums;
    }
}
