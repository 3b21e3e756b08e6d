using System.Buffers;
using System.Collections.Concurrent;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Formats.Compositing;

/// <summary>
/// One source on a job's time axis: each step is the mean of the clear pixels of its passes. Steps that are costly to make are made
/// once, a few at a time, and spooled. A tile that is read on its own makes only its part of them.
/// </summary>
internal sealed class Composite : ISceneSource
{
    /// <summary>Each thread holds sums for the whole grid. Together they cover at most so many cells.</summary>
    private const long MostCellsAtOnce = 16 << 20;

    /// <summary>The values come last, as a step counts as spooled once they are.</summary>
    private static readonly PixelLayers[] Maps =
        [PixelLayers.Seconds, PixelLayers.Ice, PixelLayers.Errors, PixelLayers.Shifts, PixelLayers.None];

    private readonly IPassSource _source;
    private readonly CompositeOptions _options;
    private readonly PixelWindow _whole;
    private readonly Spool<float> _spool;
    private readonly ConcurrentDictionary<int, bool> _broken = [];

    /// <summary>Each thread's reader and sums.</summary>
    private readonly IPassSource?[] _readers;
    private readonly StepSums?[] _sums;
    private int _summed = -1;

    /// <param name="source">The passes, which are disposed with this.</param>
    /// <param name="axis">The times.</param>
    /// <param name="steps">With the source's passes in each.</param>
    /// <param name="options">Which pixels and layers to keep.</param>
    public Composite(IPassSource source, StepAxis axis, IReadOnlyList<Step> steps, CompositeOptions options)
    {
        var own = source.Description;
        _source = source;
        _options = options;
        _whole = PixelWindow.Whole(own.Grid);
        _spool = new(_whole.Rows, _whole.Columns);
        var threads = Math.Min(options.Threads > 0 ? options.Threads : int.MaxValue, Environment.ProcessorCount);
        _readers = new IPassSource[Math.Clamp(MostCellsAtOnce / ((long)_whole.Rows * _whole.Columns), 1, threads)];
        _readers[0] = source;
        _sums = new StepSums[_readers.Length];
        Steps = steps;
        var combines = own.Layers.HasFlag(PixelLayers.Errors) && steps.Any(step => step.Passes.Length > 1);
        Description = own with
        {
            Time = axis.Axis,
            Scenes = axis.Scenes,
            SourceFiles = [.. source.Passes.Select(pass => pass.Path).Concat(own.SourceFiles).Distinct()],
            Layers = (own.Layers | (axis.Regular is null ? 0 : PixelLayers.Seconds) | (combines ? PixelLayers.Shifts : 0)) & options.Layers,
        };
    }

    public SeriesDescription Description { get; }

    public IReadOnlyList<Step> Steps { get; }

    /// <summary>A land mask of the whole grid, in place of the source's.</summary>
    public bool[]? Sea { get; init; }

    /// <summary>A step's passes, without those that were found broken.</summary>
    public IEnumerable<Pass> PassesOf(int step) => Steps[step].Passes.Where(IsSound).Select(pass => _source.Passes[pass]);

    public void Read(int scene, PixelWindow window, Span<float> into) => Read(PixelLayers.None, scene, window, into);

    /// <summary>The errors and shifts are in the units of the options' transform.</summary>
    public void ReadWeighed(int scene, PixelWindow window, WeighedScene into)
    {
        Read(scene, window, into.Values);
        into.ClearErrors();
        if (into.WantsErrors && Steps[scene].Passes.Length > 0)
        {
            ReadLayer(PixelLayers.Errors, scene, window, into.Errors);
            ReadLayer(PixelLayers.Shifts, scene, window, into.Shifts);
        }
    }

    public bool ReadLayer(PixelLayers layer, int scene, PixelWindow window, Span<float> into)
    {
        if (Description.Layers.HasFlag(layer))
        {
            Read(layer, scene, window, into);
        }

        return Description.Layers.HasFlag(layer);
    }

    public bool[]? ReadSea(PixelWindow window) => Sea is null ? _source.ReadSea(window) : window.Crop(Sea, _whole.Columns);

    /// <summary>Of steps that have been read whole.</summary>
    public ValueFindings? Examine(IEnumerable<int> wanted, CancellationToken cancellation) =>
        _source.Examine(wanted.SelectMany(step => Steps[step].Passes).Where(IsSound).Distinct(), cancellation);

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

    private static int MapOf(int step, PixelLayers layer) => (Maps.Length * step) + Array.IndexOf(Maps, layer);

    private bool IsSound(int pass) => !_broken.ContainsKey(pass);

    private bool IsDue(int step) => step >= 0 && step < Steps.Count && Steps[step].Passes.Length > 0 && !_spool.Has(MapOf(step, 0));

    private void Read(PixelLayers layer, int step, PixelWindow window, Span<float> into)
    {
        into = into[..Bands.Pixels(window)];
        if (_source.IsCostly && window.Columns == _whole.Columns && IsDue(step))
        {
            SpoolFrom(step);
        }

        if (Steps[step].Passes.Length == 0)
        {
            into.Fill(float.NaN);
        }
        else if (_spool.Has(MapOf(step, layer)))
        {
            _spool.Read(MapOf(step, layer), window, into);
        }
        else
        {
            var sums = _summed == step && _sums[0] is { } last && last.Window == window ? last : Sum(step, window, worker: 0);
            _summed = step;
            sums.Read(layer, into);
        }
    }

    /// <summary>Makes a step, and on the other threads those that will be read next. A daily run reads from the newest back.</summary>
    private void SpoolFrom(int step)
    {
        var direction = IsDue(step + 1) ? 1 : -1;
        int[] batch = [.. Enumerable.Range(0, _readers.Length).Select(ahead => step + (direction * ahead)).Where(IsDue)];
        _summed = -1;
        using var workers = new Workers(batch.Length);
        workers.For(batch.Length, (index, _) =>
        {
            var sums = Sum(batch[index], _whole, index);
            var map = ArrayPool<float>.Shared.Rent(sums.Values.Cells);
            foreach (var layer in Maps)
            {
                if (Description.Layers.HasFlag(layer))
                {
                    sums.Read(layer, map);
                    _spool.Write(MapOf(batch[index], layer), map.AsSpan(0, sums.Values.Cells));
                }
            }

            ArrayPool<float>.Shared.Return(map);
        });
    }

    private StepSums Sum(int step, PixelWindow window, int worker)
    {
        var reader = _readers[worker] ??= _source.Fork();
        var sums = _sums[worker] is { } kept && kept.Window == window
            ? kept
            : new(window, Description.Layers, _options.Passes, _options.Transform);
        _sums[worker] = sums;
        sums.Begin(Steps[step]);
        foreach (var pass in Steps[step].Passes.Where(IsSound))
        {
            try
            {
                reader.AddTo(sums, pass);
            }
            catch (InvalidInputException refusal) when (_options.OnSkipped is { } report && refusal.Kind != RefusalKind.Option)
            {
                _broken[pass] = true;
                report(refusal.About(_source.Passes[pass].Path));
            }
        }

        return sums;
    }
}
