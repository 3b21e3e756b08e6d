using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Blending;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Multiscale.Search;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>The multiscale iteration followed by a blend of corrections, with every setting taken from withheld clouds.</summary>
internal sealed class MultiscaleMethod : IReconstructor
{
    /// <summary>With this weight an extension leaves the known pixels as they are, for all practical purposes.</summary>
    private const float Pinned = 1e5f;

    private readonly FillContext _context;
    private readonly Workspace _space;
    private readonly PackedModes? _savedModes;
    private readonly MultiscaleIteration _iteration;
    private readonly Blender _blender;
    private MultiscaleSettings? _settings;

    /// <param name="context">The observations.</param>
    /// <param name="saved">An earlier fit, whose settings and spatial modes are kept; null to search for them.</param>
    public MultiscaleMethod(FillContext context, SavedModel? saved = null)
    {
        _context = context;
        _space = new(context);
        if (saved is not null)
        {
            _savedModes = ModesOverWholeSea(saved);
            _settings = MultiscaleSettings.From(saved.Parameters, _savedModes.Count, context.Field.Parts.Count);
        }

        _iteration = new(_space, _savedModes);
        _blender = new(_space, _iteration);
    }

    public IReadOnlyDictionary<string, double[]> Parameters => Settings.ToParameters();

    public IReadOnlyDictionary<string, double> Chosen => new Dictionary<string, double> { ["rounds"] = Settings.Ladder.Rounds.Count };

    private MultiscaleSettings Settings => _settings ?? throw new InvalidOperationException("The search has not been run.");

    public SearchOutcome Search(ErrorCalibration calibration)
    {
        var (settings, outcome) = new MultiscaleSearch(_space, _iteration, _blender, calibration).Run();
        _settings = settings;
        return outcome;
    }

    public Reconstruction Fit()
    {
        _context.Report("filling with all observations", 0.55);
        _iteration.Start();
        Settings.Ladder.Climb(_iteration);
        var logErrors = _blender.Correct(Settings.Blends);
        var modes = _savedModes is null ? FieldModes.Find(_space, Settings.Ladder.Modes) : FieldModes.Project(_space, _savedModes);
        _blender.Close();
        _space.Close();
        return new(modes, Residuals.Measure(_context, modes), logErrors) { PixelMeans = modes.Mean };
    }

    /// <summary>Pixels that were first seen after the modes were saved take their neighbours' modes and mean.</summary>
    private PackedModes ModesOverWholeSea(SavedModel saved)
    {
        var field = _context.Field;
        var modes = PackedModes.From(saved.Model.Modes, field);
        var known = saved.KnownPixels(field);
        if (known.CountSet(0, field.Width) < field.SeaPixels)
        {
            var maps = modes.Spatial.Append(modes.Mean);
            var problems = maps.Select(map => new ExtensionProblem(map, map, known, Pinned, ExtensionProblem.FarLength));
            _space.ExtenderOf(worker: 0).Solve([.. problems]);
        }

        return modes;
    }
}
