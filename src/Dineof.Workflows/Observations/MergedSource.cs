using Dineof.Filling;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using Dineof.Ice;
using Dineof.Scenes;
using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>
/// The main variable as a fit gets it: the reference, the calibrated sensors in its gaps, and the freezing point under dense ice.
/// Of each scene that is read whole, it remembers where every value came from.
/// </summary>
/// <param name="set">The sources, which are disposed with this.</param>
/// <param name="transform">What is fitted, and so calibrated.</param>
/// <param name="hidden">Pixels that are taken out of every source. The sources are then another's to dispose.</param>
internal sealed class MergedSource(SourceSet set, Transform transform, PixelSet? hidden = null) : ISceneSource
{
    private readonly SourceMerger _merger = new(set, transform, hidden);
    private readonly Spool<Origin> _origins = new(set.Description.Grid.Rows, set.Description.Grid.Columns);
    private readonly Area _whole = new(0, 0, set.Description.Grid.Rows, set.Description.Grid.Columns);

    /// <summary>For each scene that has been read whole: its observations at sea, and those of them with no logarithm.</summary>
    private readonly (long Usable, long NotPositive)?[] _counts = new (long, long)?[set.StepOf.Count];
    private readonly List<Remark> _warnings = [];
    private List<CalibratedSensor>? _sensors;

    public CalibrationMemory Memory { get; init; } = new();

    public int Threads { get; init; }

    /// <summary>False where the observations are only to be counted.</summary>
    public bool AssumesIce { get; init; } = true;

    public Transform Transform => transform;

    public SourceSet Sources => set;

    public SeriesDescription Description => set.Description;

    /// <inheritdoc cref="ISceneSource.Levels"/>
    public IReadOnlyList<MergedSource> Levels { get => field ?? [this]; private set; }

    IReadOnlyList<ISceneSource> ISceneSource.Levels => Levels;

    /// <summary>Each level has its own calibrations. These are all, with what they are stored under.</summary>
    public IEnumerable<(string Key, CalibratedSensor Sensor)> SensorsOfAllLevels =>
        Levels.SelectMany(level => level.Sensors, (level, sensor) => (level.Sources.KeyOf(sensor.Name), sensor));

    public IReadOnlyList<CalibratedSensor> Sensors => Calibrate(CancellationToken.None);

    /// <inheritdoc cref="FillVariable.Assumed"/>
    public float? Assumed => AssumesIce ? set.Ice?.Physics.Freezing : null;

    /// <summary>The pixels that have had ice in the scenes that were read whole, and so are sea. Null where ice plays no part.</summary>
    public bool[]? EverUnderIce { get; private set; }

    /// <summary>False for a single source with no ice, whose values all come from the same place.</summary>
    public bool KeepsOrigins => set.Sources.Count > 1 || set.Ice is not null;

    /// <summary>Makes them the levels of one variable, and returns the first.</summary>
    public static MergedSource Join(MergedSource[] levels)
    {
        Array.ForEach(levels, level => level.Levels = levels);
        return levels[0];
    }

    /// <summary>Reads all the scenes for it, the first time.</summary>
    public IReadOnlyList<CalibratedSensor> Calibrate(CancellationToken cancellation)
    {
        if (_sensors is null)
        {
            var calibrator = new SensorCalibrator(set, _merger, transform, Memory, Threads);
            _sensors = calibrator.Calibrate(cancellation);
            _warnings.AddRange(calibrator.Warnings);
        }

        return _sensors;
    }

    /// <summary>The same sources as they would be had none of them seen these pixels. The sensors are calibrated again.</summary>
    public MergedSource Without(PixelSet pixels) => new(set, transform, pixels) { Memory = new() { GoesOn = true }, Threads = Threads };

    public void Read(int scene, PixelWindow window, Span<float> into) => ReadWeighed(scene, window, new(into));

    public void ReadWeighed(int scene, PixelWindow window, WeighedScene into)
    {
        var wanted = new Area(window.FirstRow, window.FirstColumn, window.Rows, window.Columns);
        var area = Sensors.Count > 0 ? SceneOffset.Around(wanted, _whole.Rows, _whole.Columns) : wanted;
        using var maps = new Rented<float>(area.Cells * (into.WantsErrors ? WeighedScene.Maps : 1));
        var merged = into.WantsErrors ? new WeighedScene(maps.Span, transform) : new(maps.Span);
        var values = into.Values;
        using var seenBy = new Rented<short>(area.Cells);
        using var sources = new Rented<short>(wanted.Cells);
        using var ice = new Rented<short>(wanted.Cells);
        var tallies = _merger.Merge(scene, area, [.. Sensors.Select(sensor => sensor.Blend)], merged, seenBy.Span);
        area.Crop(merged.Values, wanted, values);
        area.Crop(seenBy.Span, wanted, sources.Span);
        if (into.WantsErrors)
        {
            area.Crop(merged.Errors, wanted, into.Errors);
            area.Crop(merged.Shifts, wanted, into.Shifts);
        }

        // The same area as for the values, as a tile would otherwise grid its passes twice.
        using var iceAround = new Rented<short>(area.Cells);
        iceAround.Span.Fill(Origin.UnknownIce);
        set.Ice?.Read(set.StepOf[scene], SourceMerger.Window(area), seenBy.Span, iceAround.Span);
        area.Crop(iceAround.Span, wanted, ice.Span);
        if (wanted == _whole && _counts[scene] is null)
        {
            Remember(scene, values[..wanted.Cells], sources.Span, ice.Span, tallies);
        }

        for (var pixel = 0; pixel < wanted.Cells && AssumesIce && set.Ice is { } cover; pixel++)
        {
            values[pixel] = new Origin(sources.Array[pixel], ice.Array[pixel]).IsAssumed ? cover.Physics.Freezing : values[pixel];
        }
    }

    /// <summary>A pixel's time is that of the first source that saw it.</summary>
    public bool ReadLayer(PixelLayers layer, int scene, PixelWindow window, Span<float> into)
    {
        if (layer != PixelLayers.Seconds || !Description.Layers.HasFlag(layer))
        {
            return false;
        }

        using var own = new Rented<float>(Bands.Pixels(window));
        into.Fill(float.NaN);
        foreach (var source in set.Sources.Where(source => source.Steps?.ReadLayer(layer, set.StepOf[scene], window, own.Span) == true))
        {
            for (var pixel = 0; pixel < own.Span.Length; pixel++)
            {
                into[pixel] = float.IsNaN(into[pixel]) ? own.Array[pixel] : into[pixel];
            }
        }

        return true;
    }

    public bool[]? ReadSea(PixelWindow window) => set.Sea is { } sea ? window.Crop(sea, _whole.Columns) : null;

    public ValueFindings? Examine(IEnumerable<int> wanted, CancellationToken cancellation)
    {
        int[] scenes = [.. wanted];
        Calibrate(cancellation);
        foreach (var scene in scenes.Where(scene => _counts[scene] is null))
        {
            cancellation.ThrowIfCancellationRequested();
            using var values = new Rented<float>(_whole.Cells);
            Read(scene, SourceMerger.Window(_whole), values.Span);
        }

        var usable = _counts.Sum(counts => counts?.Usable ?? 0);
        var findings = MergedFindings.Of(set, scenes, usable, cancellation);
        return findings with
        {
            Warnings = [.. findings.Warnings, .. _warnings],
            NotPositive = _counts.Sum(counts => counts?.NotPositive ?? 0),
        };
    }

    /// <summary>The origins of as many whole rows as fit, in a scene that has been read whole.</summary>
    public void ReadOrigins(int scene, int firstRow, Span<Origin> into) =>
        _origins.Read(scene, new(firstRow, 0, Math.Min(into.Length / _whole.Columns, _whole.Rows - firstRow), _whole.Columns), into);

    /// <summary>Gives a fit of all the scenes the ice.</summary>
    public FillResult Finish(FillResult fitted, CancellationToken cancellation)
    {
        if (set.Ice is null)
        {
            return fitted;
        }

        var main = fitted.Variables[0];
        var field = new UnderIceField(main.Field, ReadOrigins, set.Ice.Physics);
        return fitted.WithMain(new(field, IceSummary.Recount(main.Summary, field, cancellation)));
    }

    /// <summary>Closes the files and frees the buffers. The origins stay.</summary>
    public void Rest()
    {
        foreach (var composite in set.Composites)
        {
            composite.Rest();
        }
    }

    public void Dispose()
    {
        _origins.Dispose();
        if (hidden is null)
        {
            set.Dispose();
        }
    }

    private void Remember(
        int scene, ReadOnlySpan<float> values, ReadOnlySpan<short> sources, ReadOnlySpan<short> ice, SensorTally[] tallies)
    {
        long usable = 0, notPositive = 0;
        using var origins = new Rented<Origin>(values.Length);
        EverUnderIce ??= set.Ice is null ? null : new bool[values.Length];
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            var isSea = set.Sea?[pixel] != false;
            usable += isSea && !float.IsNaN(values[pixel]) ? 1 : 0;
            notPositive += isSea && values[pixel] <= 0 ? 1 : 0;
            origins.Array[pixel] = isSea ? new(sources[pixel], ice[pixel]) : new(0, Origin.UnknownIce);
            EverUnderIce?[pixel] |= origins.Array[pixel].IsUnderIce;
        }

        _counts[scene] = (usable, notPositive);
        foreach (var (sensor, tally) in Sensors.Zip(tallies))
        {
            sensor.Scenes[scene] = tally;
        }

        if (KeepsOrigins)
        {
            _origins.Write(scene, origins.Span);
        }
    }
}
