using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Projections;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.Compositing;

/// <summary>The scenes of a series that lies on the job's grid already, as passes.</summary>
internal sealed class FixedPasses : IPassSource
{
    private readonly FileSeries _series;
    private readonly PixelMap _placement;
    private readonly Lazy<GridNavigation> _navigation;

    /// <param name="series">The scenes, which are disposed with this.</param>
    /// <param name="grid">The job's grid.</param>
    /// <param name="placement">Where its pixels lie in the series' grid.</param>
    /// <param name="usesPixelTimes">Whether pixels are placed by their own times. Those are then read through once.</param>
    public FixedPasses(FileSeries series, Grid grid, PixelMap placement, bool usesPixelTimes)
    {
        _series = series;
        _placement = placement;
        _navigation = new(() => GridNavigation.Of(grid, series.Description.Scenes[0].Path));
        Levels = [.. series.Levels.Select(level => level.Description with { Grid = grid })];
        Passes = [.. Description.Scenes.Select((scene, index) => PassOf(scene, index, usesPixelTimes))];
    }

    public SeriesDescription Description => Levels[0];

    public IReadOnlyList<SeriesDescription> Levels { get; }

    public IReadOnlyList<Pass> Passes { get; }

    public bool IsCostly => false;

    public void AddTo(IReadOnlyList<StepSums> levels, int pass)
    {
        foreach (var (series, step) in _series.Levels.Zip(levels))
        {
            AddTo(step, series, pass);
        }
    }

    public bool[]? ReadSea(PixelWindow window, int level) => _placement.IsIdentity ? _series.Levels[level].ReadSea(window) : null;

    public ValueFindings? Examine(int level, IEnumerable<int> passes, CancellationToken cancellation) =>
        _series.Levels[level].Examine(passes, cancellation);

    public void Dispose() => _series.Dispose();

    private void AddTo(StepSums step, FileSeries level, int pass)
    {
        var window = step.Window;
        var count = step.Values.Cells;
        var needsTimes = step.NeedsTimes(Passes[pass]);
        using var maps = new Rented<float>(step.Weighted is null ? count : WeighedScene.Maps * count);
        var scene = step.Weighted is null ? new WeighedScene(maps.Span) : new(maps.Span, step.Transform);
        var values = scene.Values;
        using var seconds = new Rented<float>(needsTimes ? count : 0);
        using var ice = new Rented<float>(step.Ice is null ? 0 : count);
        Read(level, pass, window, scene);
        ReadLayer(PixelLayers.Seconds, pass, window, seconds.Span);
        ReadLayer(PixelLayers.Ice, pass, window, ice.Span);
        if (needsTimes)
        {
            using var latitudes = new Rented<float>(step.NeedsPlaces ? count : 0);
            using var longitudes = new Rented<float>(step.NeedsPlaces ? count : 0);
            if (step.NeedsPlaces)
            {
                _navigation.Value.Read(window, latitudes.Span, longitudes.Span);
            }

            step.Select(Passes[pass], values, seconds.Span, latitudes.Span, longitudes.Span);
        }

        step.Weighted?.Add(scene);
        for (var cell = 0; cell < count; cell++)
        {
            if (!float.IsNaN(values[cell]))
            {
                step.Values.Add(cell, values[cell], 1, needsTimes ? seconds.Array[cell] : 0);
            }

            if (step.Ice is not null && !float.IsNaN(ice.Array[cell]))
            {
                step.Ice.Add(cell, ice.Array[cell], 1, 0);
            }
        }
    }

    private void Read(FileSeries level, int pass, PixelWindow window, WeighedScene into)
    {
        if (!into.WantsErrors)
        {
            _placement.Read(window, into.Values, (part, values) => level.ReadOrRefuse(pass, part, new(values)));
            return;
        }

        // The placement turns one map at a time, so each part's errors and shifts wait while its values are turned.
        Dictionary<PixelWindow, Rented<float>> parts = [];
        var transform = into.Transform;
        _placement.Read(window, into.Values, (part, values) =>
        {
            parts[part] = new(WeighedScene.Maps * Bands.Pixels(part));
            level.ReadOrRefuse(pass, part, new(parts[part].Span, transform) { Values = values });
        });
        _placement.Read(window, into.Errors, (part, errors) => new WeighedScene(parts[part].Span, transform).Errors.CopyTo(errors));
        _placement.Read(window, into.Shifts, (part, shifts) => new WeighedScene(parts[part].Span, transform).Shifts.CopyTo(shifts));
        parts.Values.ToList().ForEach(maps => maps.Dispose());
    }

    private void ReadLayer(PixelLayers layer, int pass, PixelWindow window, Span<float> into)
    {
        into.Fill(float.NaN);
        if (!into.IsEmpty && Description.Layers.HasFlag(layer))
        {
            _placement.Read(window, into, (part, values) => _series.ReadLayer(layer, pass, part, values));
        }
    }

    private Pass PassOf(SceneInfo scene, int index, bool usesPixelTimes)
    {
        var pass = Pass.Unmeasured(scene.Path, scene.Time is { } time ? Pass.Seconds(time) : scene.Day * TimeSpan.SecondsPerDay);
        if (!usesPixelTimes || !Description.Layers.HasFlag(PixelLayers.Seconds))
        {
            return pass.Measured();
        }

        var whole = PixelWindow.Whole(Description.Grid);
        var rows = Math.Max(1, Bands.Values / whole.Columns);
        try
        {
            foreach (var band in Bands.Split(whole, row => row / rows))
            {
                using var seconds = new Rented<float>(Bands.Pixels(band));
                ReadLayer(PixelLayers.Seconds, index, band, seconds.Span);
                pass = pass.Spanning(seconds.Span);
            }
        }
        catch (InvalidInputException)
        {
            // A damaged file is refused, or skipped, when its values are read.
        }

        return pass.Measured();
    }
}
