using Dineof.Formats;
using Dineof.Formats.Compositing;
using Dineof.Formats.Gridding;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>Takes observations as they arrive, and puts them on one grid and one time axis. Every job opens them through this.</summary>
internal sealed class Compositor(InputOptions input)
{
    private StepAxis? _axis;
    private bool _isMainOpen;

    /// <summary>Whether each cell's mean time is kept.</summary>
    public bool KeepsTimes { get; init; }

    /// <summary>The first and last day of a daily job. It has a step for each, and goes on without a source that it cannot open.</summary>
    public (DateTime First, DateTime Last)? Days { get; init; }

    public CalibrationMemory Memory { get; init; } = new();

    private bool IsRegular => input.Step is not null || Days is not null;

    /// <summary>Without an option that asks for composites, a scene keeps all its pixels, whenever they were seen.</summary>
    private PassOpener Opener => new(
        input.Grid,
        input.IsComposited
        && (IsRegular || KeepsTimes || input.Sensors.Any(sensor => sensor.Passes is not null) || input.Passes != Passes.All));

    /// <summary>Opens the main variable, and after that any further one.</summary>
    public ISceneSource Open(IReadOnlyList<string> paths, ReadOptions options)
    {
        if (_isMainOpen)
        {
            return _axis is null || (input.Grid is null && !IsRegular)
                ? SceneSources.Open(paths, options)
                : OpenFurther(paths, options, _axis);
        }

        var stored = OpenAsStored(paths, options);
        return stored is null || NeedsMerging(stored.Description, options)
            ? Merge(OpenSources(paths, options, stored), options, Memory)
            : stored;
    }

    /// <summary>The main input's scenes, or one satellite's; null where the options call for a composite in any case.</summary>
    public FileSeries? OpenAsStored(IReadOnlyList<string> paths, ReadOptions options)
    {
        _isMainOpen = true;
        return input.IsComposited || input.KnownSatellites.Count > 0 ? null : SceneSources.OpenFiles(paths, ChoosingSatellite(options));
    }

    /// <summary>Whether the files themselves call for a composite. An inspection counts scenes with ice as they are stored.</summary>
    public bool NeedsMerging(SeriesDescription stored, ReadOptions options) => stored.Satellites.Count > 1
        || (options.Purpose == ReadPurpose.Data && stored.Layers.HasFlag(PixelLayers.Ice) && IceCover.UsesOwnFlags(input, stored));

    public MergedSource Merge(SourceSet sources, ReadOptions options, CalibrationMemory memory) =>
        new(sources, input.Transform ?? TransformChoice.For(sources.Description))
        {
            Memory = memory,
            Threads = options.Threads,
            AssumesIce = options.Purpose != ReadPurpose.Inspection,
        };

    /// <param name="paths">The main input.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="stored">What <see cref="OpenAsStored"/> gave, which is taken over.</param>
    public SourceSet OpenSources(IReadOnlyList<string> paths, ReadOptions options, FileSeries? stored)
    {
        Require.That(
            input.Grid is null || input.Sensors.Count == 0 || IsRegular,
            $"Sensors pass at different times, so with {OptionNames.Grid} they need a {OptionNames.Step}, such as 1d.");
        var opened = new SourceOpener(input, Opener, goesOn: Days is not null);
        try
        {
            opened.OpenAll(paths, ChoosingSatellite(options), stored is null ? null : Opener.Of(stored));
            var (first, warnings) = (opened.First, opened.Warnings);
            var axis = _axis = AxisOf(opened, options);
            var usesOwnIce = IceCover.UsesOwnFlags(input, first.Description);
            var layers = (KeepsTimes ? PixelLayers.Seconds : 0) | (usesOwnIce ? PixelLayers.Ice : 0);
            var sources = opened.Sources.ConvertAll(source => new Source(
                source.Wanted, source.Passes is { } passes ? Compose(source.Wanted, passes, axis, layers, options, warnings) : null));
            var ice = input.IceMaps is { } maps ? OpenIce(maps, first.Description, axis, options, warnings) : null;
            var cover = IceCover.Of(input, sources, ice, usesOwnIce, warnings);
            var description = MergedDescription.Of(input, sources, axis, cover, warnings, opened.Satellites);
            return new(description, sources, SeaOf(first, options)) { Ice = cover, StepOf = [.. Enumerable.Range(0, axis.Steps.Count)] };
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    /// <summary>A daily composite, or a scene that is only dated, does not say whether the sun was up.</summary>
    private static void RequireHours(IPassSource source, string path)
    {
        static bool IsTimeless(Pass pass, ScenePeriod? period) => pass.First == pass.Last
            && (pass.Time % TimeSpan.SecondsPerDay == 0 || period?.End - period?.Start >= TimeSpan.FromHours(12));
        if (source.Passes.Zip(source.Description.Scenes).All(each => IsTimeless(each.First, each.Second.Period)))
        {
            throw Refusal.Of(path, $"its pixels have no time of day, so {OptionNames.Passes} cannot tell day from night. Leave it out.");
        }
    }

    /// <summary>
    /// Satellites are parted unless the user has asked for their plain mean. Granules without a step stay scenes of their own.
    /// </summary>
    private ReadOptions ChoosingSatellite(ReadOptions options)
    {
        var step = input.Step is { } text ? TimeStep.Parse(text) : TimeStep.Day;
        var days = input.Grid is not null && !IsRegular ? 0 : step.Length.TotalDays + (30.0 * step.Months);
        var choice = new SatelliteChoice(days) { Name = input.KnownSatellites is [var reference, ..] ? reference : null };
        return options with { Satellite = input.AsDeclared || input.MergeDuplicates ? null : choice };
    }

    private StepAxis AxisOf(SourceOpener opened, ReadOptions options)
    {
        List<Pass> passes = [.. opened.Sources.SelectMany(source => source.Passes?.Passes ?? [])];
        if (IsRegular && opened.First.Description.Scenes[0].Time is null)
        {
            throw Refusal.Of(
                passes[0].Path, $"its scenes have no dates, so {OptionNames.Step} cannot be applied. Put a date in each file's name.");
        }

        var found = opened.Sources.Where(source => source.Wanted.WasFound).Select(source => source.Passes).OfType<IPassSource>();
        return Days is var (firstDay, lastDay) ? StepAxis.Between(TimeStep.Day, firstDay, lastDay, passes[0].Path)
            : input.Step is { } step ? StepAxis.Over(TimeStep.Parse(step), passes, options.From, options.To)
            : StepAxis.Of(opened.First).WithRoomFor([.. found]);
    }

    private Composite Compose(
        WantedSource wanted, IPassSource source, StepAxis axis, PixelLayers layers, ReadOptions options, List<Remark> warnings)
    {
        var hours = wanted.Passes ?? input.Passes;
        if (hours != Passes.All)
        {
            RequireHours(source, wanted.Paths[0]);
        }

        var steps = wanted.IsReference && !IsRegular ? axis.Steps : axis.Gather(source.Passes);
        var unused = source.Passes.Count - steps.SelectMany(step => step.Passes).Distinct().Count();
        if (unused > 0 && !IsRegular)
        {
            warnings.Add(
                $"{unused} of the {source.Passes.Count} scenes of '{wanted.Name}' lie near none of the main input's, and are left out. "
                + $"{OptionNames.Step} gives them a place.");
        }

        return new(source, axis, steps, Settings(options) with { Passes = hours, Layers = layers });
    }

    private Composite? OpenIce(string path, SeriesDescription main, StepAxis axis, ReadOptions options, List<Remark> warnings)
    {
        var reading = new ReadOptions
        {
            Box = options.Box,
            Mask = ReadOptions.NoMask,
            MinQuality = 0,
            AsDeclared = true,
            KeepIce = true,
            MergeDuplicates = true,
            OnSkipped = options.OnSkipped,
            Range = options.Range,
        };
        IPassSource Open(ReadOptions within) => new PassOpener(input.Grid, usesPixelTimes: false).OpenOn(main.Grid, [path], within);
        IPassSource source;
        try
        {
            // A job that is given its period need not open a whole archive.
            source = Open(Days is null ? reading : reading with { From = options.From?.AddDays(-IceCover.ReachDays), To = options.To });
        }
        catch (InvalidInputException refusal) when (Days is not null && refusal.Kind != RefusalKind.Option)
        {
            warnings.Add($"There is no map of the ice: {refusal.Remark}");
            return null;
        }

        var isOneMap = source.Description.Scenes is [{ Time: null }];
        var steps = isOneMap ? [.. axis.Steps.Select(step => Step.Of(step.Time, [0]))] : axis.Nearest(source.Passes, IceCover.ReachDays);
        if (steps.TrueForAll(step => step.Passes.Length == 0))
        {
            source.Dispose();
            throw Refusal.Of(path, $"none of its maps lies near the scenes in time. Give {OptionNames.Ice} the same period.");
        }

        return new(source, axis, steps, Settings(options));
    }

    private Composite OpenFurther(IReadOnlyList<string> paths, ReadOptions options, StepAxis axis)
    {
        var source = Opener.Open(paths, options);
        var steps = axis.Nearest(source.Passes, leastDays: 0);
        if (steps.TrueForAll(step => step.Passes.Length == 0))
        {
            source.Dispose();
            throw Refusal.Of(paths[0], $"its scenes match none of the main variable's. Give {OptionNames.With} the same period.");
        }

        return new Composite(source, axis, steps, Settings(options)) { Sea = input.Grid is null ? null : SeaOf(source, options) };
    }

    private static CompositeOptions Settings(ReadOptions options) => new() { Threads = options.Threads, OnSkipped = options.OnSkipped };

    private bool[]? SeaOf(IPassSource source, ReadOptions options) =>
        input.Grid is { } grid && options is { Mask: { } mask, IgnoresOwnMask: false }
            ? GriddedMask.Read(mask, source.Description, TargetGrids.Cells(grid))
            : source.ReadSea(PixelWindow.Whole(source.Description.Grid));
}
