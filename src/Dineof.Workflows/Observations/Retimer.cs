using Dineof.Formats;
using Dineof.Formats.Compositing;
using Dineof.Formats.Gridding;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Observations;

/// <summary>Chooses a job's time axis, and gathers the passes of each source into its steps.</summary>
/// <param name="input">What the user asked for.</param>
/// <param name="window">The first and last day of a daily job, which has a step for each.</param>
/// <param name="keepsTimes">Whether each cell's mean time is kept.</param>
internal sealed class Retimer(InputOptions input, (DateTime First, DateTime Last)? window, bool keepsTimes)
{
    private const PixelLayers Weighing = PixelLayers.Errors | PixelLayers.Shifts;

    /// <summary>False where the steps are the reference's own scenes.</summary>
    public bool IsRegular => input.Step is not null || window is not null;

    /// <summary>True where it matters when each pixel was seen, and not only when its scene was.</summary>
    public bool GoesByPixelTimes =>
        IsRegular || keepsTimes || input.Passes != Passes.All || input.Sensors.Any(sensor => sensor.Passes is not null);

    /// <summary>The sources of the main variable, and the ice over them.</summary>
    public SourceSet Retime(SourceOpener opened, ReadOptions options)
    {
        var (first, warnings) = (opened.First, opened.Warnings);
        var axis = AxisOf(opened, options);
        var usesOwnIce = IceCover.UsesOwnFlags(input, first.Description);
        var settings = Settings(options) with
        {
            Layers = Weighing | (keepsTimes ? PixelLayers.Seconds : 0) | (usesOwnIce ? PixelLayers.Ice : 0),
            TransformOf = level => input.Transform ?? TransformChoice.For(first.Levels[level.Level]),
        };
        var sources = opened.Sources.ConvertAll(source => new Source(
            source.Wanted, source.Passes is { } passes ? Compose(source.Wanted, passes, axis, settings, warnings) : null));
        var iceMaps = input.IceMaps is { } path ? OpenIce(path, first.Description, axis, options, warnings) : null;
        var ice = IceCover.Of(input, sources, iceMaps, usesOwnIce, warnings);
        var description = MergedDescription.Of(input, sources, axis, ice, warnings, opened.Satellites);
        return new(description, sources, axis, SeaOf(first, options)) { Ice = ice };
    }

    /// <summary>A further variable on the main one's axis. Its passes are taken over.</summary>
    public Composite OfFurther(IPassSource source, FurtherInput further, StepAxis axis, ReadOptions options)
    {
        var steps = axis.Nearest(source.Passes, leastDays: 0);
        if (steps.TrueForAll(step => step.Passes.Length == 0))
        {
            source.Dispose();
            throw Refusal.Of(further.Path, $"its scenes match none of the main variable's. Give {OptionNames.With} the same period.");
        }

        var settings = Settings(options) with { Layers = Weighing, TransformOf = level => further.Transform ?? TransformChoice.For(level) };
        return new(source, axis, steps, settings) { Sea = input.Grid is null ? null : SeaOf(source, options) };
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

    private static CompositeOptions Settings(ReadOptions options) => new() { Threads = options.Threads, OnSkipped = options.OnSkipped };

    private StepAxis AxisOf(SourceOpener opened, ReadOptions options)
    {
        List<Pass> passes = [.. opened.Sources.SelectMany(source => source.Passes?.Passes ?? [])];
        if (IsRegular && opened.First.Description.Scenes[0].Time is null)
        {
            throw Refusal.Of(
                passes[0].Path, $"its scenes have no dates, so {OptionNames.Step} cannot be applied. Put a date in each file's name.");
        }

        var found = opened.Sources.Where(source => source.Wanted.WasFound).Select(source => source.Passes).OfType<IPassSource>();
        return window is var (firstDay, lastDay) ? StepAxis.Between(StepLength.Day, firstDay, lastDay, passes[0].Path)
            : input.Step is { } step ? StepAxis.Over(StepLength.Parse(step), passes, options.From, options.To)
            : StepAxis.Of(opened.First).WithRoomFor([.. found]);
    }

    private Composite Compose(WantedSource wanted, IPassSource source, StepAxis axis, CompositeOptions settings, List<Remark> warnings)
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

        return new(source, axis, steps, settings with { Passes = hours });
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
            source = Open(window is null ? reading : reading with { From = options.From?.AddDays(-IceCover.ReachDays), To = options.To });
        }
        catch (InvalidInputException refusal) when (window is not null && refusal.Kind != RefusalKind.Option)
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

    private bool[]? SeaOf(IPassSource source, ReadOptions options) =>
        input.Grid is { } grid && options is { Mask: { } mask, IgnoresOwnMask: false }
            ? GriddedMask.Read(mask, source.Description, TargetGrids.Cells(grid))
            : source.ReadSea(PixelWindow.Whole(source.Description.Grid));
}
