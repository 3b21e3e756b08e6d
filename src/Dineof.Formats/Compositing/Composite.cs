using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Compositing;

/// <summary>One level of one source on a job's time axis: each step is the mean of the clear pixels of its passes.</summary>
internal sealed class Composite : ISceneSource
{
    private readonly StepMaker _maker;

    /// <param name="source">The passes, which are disposed with this.</param>
    /// <param name="axis">The times.</param>
    /// <param name="steps">With the source's passes in each.</param>
    /// <param name="options">Which pixels and layers to keep.</param>
    public Composite(IPassSource source, StepAxis axis, IReadOnlyList<Step> steps, CompositeOptions options)
    {
        var own = source.Description;
        var combines = own.Layers.HasFlag(PixelLayers.Errors) && steps.Any(step => step.Passes.Length > 1);
        Steps = steps;
        Description = own with
        {
            Time = axis.Axis,
            Scenes = axis.Scenes,
            SourceFiles = [.. source.Passes.Select(pass => pass.Path).Concat(own.SourceFiles).Distinct()],
            Layers = (own.Layers | (axis.Regular is null ? 0 : PixelLayers.Seconds) | (combines ? PixelLayers.Shifts : 0)) & options.Layers,
        };
        _maker = new(source, steps, Description.Layers, options);
        List<Composite> levels = [this];
        levels.AddRange(source.Levels.Skip(1).Select(level => new Composite(this, level, levels)));
        Levels = levels;
    }

    private Composite(Composite first, SeriesDescription level, IReadOnlyList<Composite> levels)
    {
        _maker = first._maker;
        Steps = first.Steps;
        Description = first.Description.AtLevelOf(level);
        Levels = levels;
    }

    public SeriesDescription Description { get; }

    public IReadOnlyList<Step> Steps { get; }

    /// <inheritdoc cref="ISceneSource.Levels"/>
    public IReadOnlyList<Composite> Levels { get; }

    IReadOnlyList<ISceneSource> ISceneSource.Levels => Levels;

    /// <summary>A land mask of the whole grid, in place of the source's. The first level's serves all.</summary>
    public bool[]? Sea { get; init; }

    /// <summary>A step's passes, without those that were found broken.</summary>
    public IEnumerable<Pass> PassesOf(int step) => _maker.SoundPasses(step).Select(pass => _maker.Source.Passes[pass]);

    public void Read(int scene, PixelWindow window, Span<float> into) =>
        _maker.Read(Description.Level, PixelLayers.None, scene, window, into);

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
            _maker.Read(Description.Level, layer, scene, window, into);
        }

        return Description.Layers.HasFlag(layer);
    }

    public bool[]? ReadSea(PixelWindow window) =>
        Levels[0].Sea is { } sea ? window.Crop(sea, Description.Grid.Columns) : _maker.Source.ReadSea(window, Description.Level);

    /// <summary>Of steps that have been read whole.</summary>
    public ValueFindings? Examine(IEnumerable<int> wanted, CancellationToken cancellation) =>
        _maker.Source.Examine(Description.Level, wanted.SelectMany(_maker.SoundPasses).Distinct(), cancellation);

    /// <inheritdoc cref="StepMaker.Rest"/>
    public void Rest() => _maker.Rest();

    public void Dispose() => _maker.Dispose();
}
