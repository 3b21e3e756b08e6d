using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Multiscale.Time;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>The multiscale iteration followed by a blend of corrections and a step in time, all set on withheld pixels.</summary>
internal sealed class MultiscaleMethod : IReconstructor
{
    /// <summary>With this weight an extension leaves the known pixels as they are, for all practical purposes.</summary>
    private const float Pinned = 1e5f;

    private readonly FillContext _context;
    private readonly PackedModes? _savedModes;
    private readonly MultiscaleSteps _steps;
    private MultiscaleSettings? _settings;

    /// <param name="context">The observations.</param>
    /// <param name="saved">An earlier fit, whose settings and spatial modes are kept; null to search for them.</param>
    public MultiscaleMethod(FillContext context, SavedModel? saved = null)
    {
        _context = context;
        var space = new Workspace(context);
        if (saved is not null)
        {
            _savedModes = ModesOverWholeSea(saved, space);
            _settings = MultiscaleSettings.From(saved.Parameters, _savedModes.Count, context.Field.Parts.Count);
        }

        _steps = new(space, _savedModes);
    }

    public IReadOnlyDictionary<string, double[]> Parameters => Settings.ToParameters();

    public IReadOnlyDictionary<string, double> Chosen => new Dictionary<string, double>
    {
        ["rounds"] = Settings.Ladder.Rounds.Count,
        ["cycle_days"] = Settings.Time?[0].Model.CycleDays ?? 0,
    };

    private MultiscaleSettings Settings => _settings ?? throw new InvalidOperationException("The search has not been run.");

    public (SearchOutcome Outcome, Calibrated Calibrated) Search()
    {
        var searched = _steps.On(SearchSample.Of(_context));
        var calibration = new ErrorCalibration(searched.Context);
        (_settings, var outcome) = new MultiscaleSearch(searched, calibration).Run();
        return (outcome, calibration.Finish());
    }

    public Reconstruction Fit()
    {
        _context.Report("filling with all observations", 0.55);
        _steps.Iteration.Start();
        Settings.Ladder.Climb(_steps.Iteration);
        _context.Report("blending", 0.7);
        var logErrors = new Excerpt[_context.Field.Count];
        _steps.Blender.Correct(Settings.Blends, logErrors);
        _steps.Blender.Close();
        _context.EndStage();
        var timeErrors = StepInTime();
        var rare = new RareOffsets(_context);
        var space = _steps.Space;
        var modes = _savedModes is null ? FieldModes.Find(space, Settings.Ladder.Modes) : FieldModes.Project(space, _savedModes);
        space.Close();
        var residuals = Residuals.Measure(_context, modes);
        return new(modes, residuals, logErrors) { PixelMeans = modes.Mean, FinishErrors = FinishErrors };

        void FinishErrors(int scene, float[] errors)
        {
            timeErrors?.Finish(scene, errors);
            rare.WidenErrors(scene, errors);
        }
    }

    /// <summary>
    /// A new fit learns the covariances again, now from all observations, and an update keeps the saved ones. A model of format 1 has
    /// none, and fills as it did when it was saved.
    /// </summary>
    private TimeErrors? StepInTime()
    {
        if (Settings.Time is not { } time)
        {
            return null;
        }

        _context.Report("kriging in time", 0.8);
        if (_savedModes is null)
        {
            time = _steps.TimeStep.Relearn(time);
            _settings = Settings with { Time = time };
        }
        else
        {
            _steps.TimeStep.Predict([.. time.Select(one => one.Model)]);
        }

        _steps.TimeStep.Move(time);
        return _steps.TimeStep.Errors(time);
    }

    /// <summary>Pixels that were first seen after the modes were saved take their neighbours' modes and mean.</summary>
    private static PackedModes ModesOverWholeSea(SavedModel saved, Workspace space)
    {
        var field = space.Field;
        var modes = PackedModes.From(saved.Model.Modes, field);
        var known = saved.KnownPixels(field);
        if (known.CountSet(0, field.Width) < field.SeaPixels)
        {
            var maps = modes.Spatial.Append(modes.Mean);
            var problems = maps.Select(map => new ExtensionProblem(map, map, known, Pinned, ExtensionProblem.FarLength));
            space.ExtenderOf(worker: 0).Solve([.. problems]);
        }

        return modes;
    }
}
