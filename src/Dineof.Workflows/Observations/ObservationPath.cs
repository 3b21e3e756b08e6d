using Dineof.Formats.Backgrounds;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Observations;

/// <summary>
/// The one path that every job's scenes take: open, screen, regrid, retime, merge. Scenes of one source that already lie on one grid
/// leave it after the screening. Only headers and a sample are read here, so that a job can check its memory before it reads the rest.
/// </summary>
/// <param name="input">What to open.</param>
/// <param name="threads">The most threads that decode at once; 0 uses every core.</param>
internal sealed class ObservationPath(InputOptions input, int threads)
{
    /// <summary>Whether each cell's mean time is kept.</summary>
    public bool KeepsTimes { get; init; }

    /// <summary>The sensors' calibrations from an earlier run.</summary>
    public CalibrationMemory Memory { get; init; } = new();

    /// <summary>Set for a daily job, which takes only some days, and goes on without a source that it cannot open.</summary>
    public IIntake? Intake { get; init; }

    /// <summary>How the files are decoded and screened.</summary>
    public ReadOptions Reading { get; init; } = InputReading.Of(input, threads);

    private ReadOptions SceneReading => Intake?.WithinWindow(Reading) ?? Reading;

    private Retimer Retimer => new(input, Intake?.Window, KeepsTimes);

    /// <summary>Without an option that asks for composites, a scene keeps all its pixels, whenever they were seen.</summary>
    private PassOpener Opener => new(input.Grid, usesPixelTimes: input.IsComposited && Retimer.GoesByPixelTimes);

    /// <summary>The main variable, the further ones on its times, and the background.</summary>
    public SceneInputs Open()
    {
        if (input.Variable == InputOptions.EveryVariable)
        {
            return OfEveryVariable().Open();
        }

        List<InputVariable> variables = [];
        try
        {
            var main = OpenMain();
            variables.AddRange(main.Levels.Select(level => InputVariable.Main(level, input)));
            var levels = variables.ToList();
            foreach (var further in input.With)
            {
                variables.AddRange(OpenFurther(further, main).Levels.Select(level => InputVariable.Further(level, further, input)));
            }

            foreach (var (level, background) in OpenBackground(levels).Index())
            {
                variables[level] = levels[level] with { Background = background };
            }

            return new(input, variables);
        }
        catch
        {
            variables.ForEach(variable => variable.Source.Dispose());
            throw;
        }
    }

    /// <summary>The main variable alone.</summary>
    public ISceneSource OpenMain()
    {
        if (input.Variable == InputOptions.EveryVariable)
        {
            return OfEveryVariable().OpenMain();
        }

        var reading = SceneReading;
        var ofReference = reading with { Satellite = ChooseSatellite() };

        // Open and screen. Where no option asks for more, the files themselves tell whether they can be taken as they are stored.
        var stored = input.IsComposited || input.KnownSatellites.Count > 0 ? null : SceneSources.OpenFiles(input.Paths, ofReference);
        if (stored is not null && !NeedsMerging(stored.Description))
        {
            return ClosingOnFailure(stored, () => Intake?.TakeStored(stored, input.Paths[0], reading) ?? stored);
        }

        // Regrid: every source becomes passes over one grid.
        Require.That(
            input.Grid is null || input.Sensors.Count == 0 || Retimer.IsRegular,
            $"Sensors pass at different times, so with {OptionNames.Grid} they need a {OptionNames.Step}, such as 1d.");
        var sources = new SourceOpener(input, Opener, goesOn: Intake is not null);
        var onOneAxis = ClosingOnFailure(sources, () =>
        {
            sources.OpenAll(input.Paths, ofReference, stored is null ? null : Opener.Of(stored));

            // Retime: the passes are gathered into the steps of one time axis.
            return Retimer.Retime(sources, reading);
        });

        // Merge: the reference, the calibrated sensors in its gaps, and the ice.
        return ClosingOnFailure(onOneAxis, () => Merge(onOneAxis, reading));
    }

    private static T ClosingOnFailure<T>(IDisposable opened, Func<T> next)
    {
        try
        {
            return next();
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    /// <summary>The first of the variables becomes the main one, and the others further ones with its mask and transform.</summary>
    private ObservationPath OfEveryVariable()
    {
        var first = SceneSources.List(input.Paths, Reading with { Variable = null }, decoding: [])[0];
        var names = first.Variable is null ? SceneFiles.Quantities(first.Path, isGridded: input.Grid is not null) : [];
        var others = names.Skip(1).Select(name => new FurtherInput($"{InputVariable.MainName(input)} ({name})")
        {
            OfMainInput = name,
            Mask = input.Mask,
            Transform = input.Transform,
        });
        var named = input with { Variable = names.Count > 1 ? names[0] : null, With = [.. others, .. input.With] };
        return new(named, threads)
        {
            KeepsTimes = KeepsTimes,
            Memory = Memory,
            Intake = Intake,
            Reading = Reading with { Variable = named.Variable },
        };
    }

    /// <summary>An inspection counts scenes with ice as they are stored.</summary>
    private bool NeedsMerging(SeriesDescription stored) => stored.Satellites.Count > 1
        || (Reading.Purpose == ReadPurpose.Data && stored.Layers.HasFlag(PixelLayers.Ice) && IceCover.UsesOwnFlags(input, stored));

    /// <summary>
    /// Satellites are parted unless the user has asked for their plain mean. Granules without a step stay scenes of their own.
    /// </summary>
    private SatelliteChoice? ChooseSatellite()
    {
        var step = input.Step is { } text ? StepLength.Parse(text) : StepLength.Day;
        var days = input.Grid is not null && !Retimer.IsRegular ? 0 : step.Length.TotalDays + (30.0 * step.Months);
        return input.AsDeclared || input.MergeDuplicates
            ? null
            : new(days) { Name = input.KnownSatellites is [var reference, ..] ? reference : null };
    }

    private MergedSource Merge(SourceSet all, ReadOptions reading)
    {
        var (sources, memory) = Intake?.TakeSources(all, input.Paths[0], reading) ?? (all, Memory);
        MergedSource Of(SourceSet level) => new(level, input.Transform ?? TransformChoice.For(level.Description))
        {
            Memory = memory,
            Threads = reading.Threads,
            AssumesIce = reading.Purpose != ReadPurpose.Inspection,
        };
        return MergedSource.Join([.. sources.Levels().Select(Of)]);
    }

    /// <summary>It is made into composites only where the main variable was given a grid or steps.</summary>
    private ISceneSource OpenFurther(FurtherInput further, ISceneSource main)
    {
        var reading = further.OfMainInput is { } name
            ? SceneReading with { Variable = name }
            : SceneReading with { Variable = null, Mask = further.Mask, QualityRules = [] };
        var paths = further.OfMainInput is null ? [further.Path] : input.Paths;
        var source = main is MergedSource merged && (input.Grid is not null || Retimer.IsRegular)
            ? Retimer.OfFurther(Opener.Open(paths, reading), further, merged.Sources.Axis, reading)
            : SceneSources.Open(paths, reading);
        return ClosingOnFailure(source, () =>
        {
            var taken = Intake?.TakeFurther(source, further.Path, reading) ?? source;
            return FurtherTimes.Match(taken, further.Path, main.Description);
        });
    }

    /// <summary>One for each level. None where none was given, and where it would harm the fill of the surface.</summary>
    private IReadOnlyList<BackgroundSource> OpenBackground(List<InputVariable> levels)
    {
        if (input.Background is not { } path)
        {
            return [];
        }

        var background = BackgroundSource.Open(path, levels.ConvertAll(level => (level.Description, level.Transform)), Reading);
        var isTrusted = input.AsDeclared || input.TrustsBackground;
        var surface = levels[0].Description.Levels?.Surface ?? 0;
        if (isTrusted || !ClosingOnFailure(background, () => BackgroundHarm.Harms(levels[surface], background.Levels[surface])))
        {
            return background.Levels;
        }

        background.Dispose();
        return [];
    }
}
