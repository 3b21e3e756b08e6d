using Dineof.Formats;
using Dineof.Formats.Compositing;
using Dineof.Formats.Gridding;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Workflows.Compositing;

/// <summary>Takes observations as they arrive, and puts them on one grid and one time axis. Every job opens them through this.</summary>
internal sealed class Compositor(InputOptions input)
{
    private StepAxis? _axis;

    /// <summary>Whether each cell's mean time is kept.</summary>
    public bool KeepsTimes { get; init; }

    /// <summary>The first and last day of a daily job. It has a step for each, and goes on without a source that it cannot open.</summary>
    public (DateTime First, DateTime Last)? Days { get; init; }

    public CalibrationMemory Memory { get; init; } = new();

    private bool IsRegular => input.Step is not null || Days is not null;

    private PassOpener Opener => new(
        input.Grid, IsRegular || KeepsTimes || input.Sensors.Any(sensor => sensor.Passes is not null) || input.Passes != Passes.All);

    /// <summary>Opens the main variable, and after that any further one.</summary>
    public ISceneSource Open(IReadOnlyList<string> paths, ReadOptions options) =>
        !input.IsComposited ? SceneSources.Open(paths, options)
        : _axis is null ? Merge(OpenSources(paths, options), options, Memory)
        : OpenFurther(paths, options, _axis);

    public MergedSource Merge(SourceSet sources, ReadOptions options, CalibrationMemory memory) =>
        new(sources, input.Transform ?? Transform.None)
        {
            Memory = memory,
            Threads = options.Threads,
            AssumesIce = options.Purpose != ReadPurpose.Inspection,
        };

    public SourceSet OpenSources(IReadOnlyList<string> paths, ReadOptions given)
    {
        Require.That(
            input.Grid is null || input.Sensors.Count == 0 || IsRegular,
            $"Sensors pass at different times, so with {OptionNames.Grid} they need a {OptionNames.Step}, such as 1d.");
        var options = given with { JoinsDays = IsRegular };
        List<Remark> warnings = [];
        List<IPassSource?> opened = [];
        try
        {
            OpenEach(paths, options, opened, warnings);
            var first = opened.OfType<IPassSource>().First();
            var axis = _axis = AxisOf(first, [.. opened.OfType<IPassSource>().SelectMany(source => source.Passes)], options);
            var usesOwnIce = IceCover.UsesOwnFlags(input, first.Description);
            var layers = (KeepsTimes ? PixelLayers.Seconds : 0) | (usesOwnIce ? PixelLayers.Ice : 0);
            var sources = Wanted(paths).Zip(opened, (wanted, passes) => new Source(
                wanted.Name, wanted.Path, passes is null ? null : Compose(wanted, passes, axis, layers, options, warnings))).ToList();
            var ice = input.IceMaps is { } maps ? OpenIce(maps, first.Description, axis, options, warnings) : null;
            var cover = IceCover.Of(input, sources, ice, usesOwnIce, warnings);
            var description = MergedDescription.Of(input, sources, axis, cover, warnings);
            return new(description, sources, SeaOf(first, options)) { Ice = cover, StepOf = [.. Enumerable.Range(0, axis.Steps.Count)] };
        }
        catch
        {
            opened.ForEach(source => source?.Dispose());
            throw;
        }
    }

    private static void RequireAlike(SeriesDescription first, SeriesDescription other, string path)
    {
        if ((first.Scenes[0].Time is null) != (other.Scenes[0].Time is null))
        {
            throw Refusal.Of(path, "only one of it and the main input has dates, so they cannot be matched. Put dates in the file names.");
        }

        if (!UnitNames.Agree(first.Units, other.Units))
        {
            throw Refusal.Of(
                path, $"it is in {other.Units}, and the main input in {first.Units}. Sensors must have the same units: convert it.");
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

    private IEnumerable<SensorInput> Wanted(IReadOnlyList<string> paths) => input.Sensors.Prepend(new(SensorInput.Reference, paths[0]));

    /// <summary>Adds one entry for each source, which is null where a daily job goes on without it.</summary>
    private void OpenEach(IReadOnlyList<string> paths, ReadOptions options, List<IPassSource?> opened, List<Remark> warnings)
    {
        InvalidInputException? firstRefusal = null;
        foreach (var (index, wanted) in Wanted(paths).Index())
        {
            var first = opened.OfType<IPassSource>().FirstOrDefault()?.Description;
            var own = options with { RulesAreOptional = index > 0 };
            try
            {
                opened.Add(first is null
                    ? Opener.Open(index == 0 ? paths : [wanted.Path], own)
                    : Opener.OpenOn(first.Grid, wanted.Path, input.Grid is null && !own.IgnoresOwnMask ? own with { Mask = null } : own));
            }
            catch (InvalidInputException refusal) when (Days is not null && refusal.Kind != RefusalKind.Option)
            {
                firstRefusal ??= refusal;
                warnings.Add($"'{wanted.Name}' has nothing to give: {refusal.Remark}");
                opened.Add(null);
            }

            if (first is not null && opened[^1] is { } other)
            {
                RequireAlike(first, other.Description, wanted.Path);
            }
        }

        if (firstRefusal is not null && opened.TrueForAll(source => source is null))
        {
            throw firstRefusal;
        }
    }

    private StepAxis AxisOf(IPassSource first, IReadOnlyList<Pass> passes, ReadOptions options)
    {
        if (IsRegular && first.Description.Scenes[0].Time is null)
        {
            throw Refusal.Of(
                passes[0].Path, $"its scenes have no dates, so {OptionNames.Step} cannot be applied. Put a date in each file's name.");
        }

        return Days is var (firstDay, lastDay) ? StepAxis.Between(TimeStep.Day, firstDay, lastDay, passes[0].Path)
            : input.Step is { } step ? StepAxis.Over(TimeStep.Parse(step), passes, options.From, options.To)
            : StepAxis.Of(first);
    }

    private Composite Compose(
        SensorInput wanted, IPassSource source, StepAxis axis, PixelLayers layers, ReadOptions options, List<Remark> warnings)
    {
        var hours = wanted.Passes ?? input.Passes;
        if (hours != Passes.All)
        {
            RequireHours(source, wanted.Path);
        }

        var steps = wanted.Name == SensorInput.Reference && !IsRegular ? axis.Steps : axis.Gather(source.Passes);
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
            KeepIce = true,
            MergeDuplicates = true,
            OnSkipped = options.OnSkipped,
            Range = options.Range,
        };
        IPassSource Open(ReadOptions within) => new PassOpener(input.Grid, usesPixelTimes: false).OpenOn(main.Grid, path, within);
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

    private ISceneSource OpenFurther(IReadOnlyList<string> paths, ReadOptions options, StepAxis axis)
    {
        if (input.Grid is null && !IsRegular)
        {
            return SceneSources.Open(paths, options);
        }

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
