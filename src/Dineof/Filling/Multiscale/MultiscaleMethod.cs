using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Screening;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Multiscale.Stages;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// The default method: a <see cref="Screener"/> for the observations, a <see cref="MultiscaleSearch"/> for the settings, and a
/// <see cref="MultiscaleFit"/> with them.
/// </summary>
internal sealed class MultiscaleMethod : IReconstructor
{
    /// <summary>With this weight an extension leaves the known pixels as they are, for all practical purposes.</summary>
    private const float Pinned = 1e5f;

    private readonly FillContext _context;
    private readonly PackedModes? _savedModes;
    private readonly Domain _domain;
    private MultiscaleSettings? _settings;
    private Screened? _screened;

    /// <param name="context">The observations.</param>
    /// <param name="saved">An earlier fit, whose settings and spatial modes are kept; null to search for them.</param>
    public MultiscaleMethod(FillContext context, SavedModel? saved = null)
    {
        _context = context;
        _domain = new(context);
        if (saved is not null)
        {
            _savedModes = ModesOverWholeSea(saved, _domain);
            _settings = MultiscaleSettings.From(saved.Parameters, _savedModes.Count, context.Field.Parts.Count);
        }
    }

    /// <summary>Another fill's search, which spares some or all of this one's.</summary>
    public SharedSearch? Shared { get; init; }

    public bool TriesOutagesOnce { get; init; }

    public IReadOnlyDictionary<string, double[]> Parameters => Settings.ToParameters();

    public IReadOnlyDictionary<string, double> Chosen => new Dictionary<string, double>
    {
        ["rounds"] = Settings.Ladder.Rounds.Count,
        ["cycle_days"] = Settings.Time?[0].Model.CycleDays ?? 0,
    };

    private MultiscaleSettings Settings => _settings ?? throw new InvalidOperationException("The search has not been run.");

    public Screened? Screen()
    {
        _context.Report("screening the observations", 0.01);
        _screened = _context.Options.Outliers.Action == OutlierAction.Off ? null : Screener.Run(_domain);
        _context.EndStage();
        return _screened;
    }

    public (SearchOutcome Outcome, Calibrated Calibrated) Search()
    {
        var shared = Shared?.Suits(_context) == true ? Shared : null;
        if (shared?.InSameSea is { } measured)
        {
            _settings = shared.Settings;
            return measured;
        }

        var searched = SearchSample.Of(_context) is { } sample ? new(sample) : _domain;
        var calibration = new ErrorCalibration(searched.Context) { DoubtedShare = _screened?.DoubtedShare ?? 0 };
        var search = new MultiscaleSearch(searched, calibration, guide: shared) { TriesOutagesOnce = TriesOutagesOnce };
        (_settings, var outcome) = search.Run();
        return (outcome, calibration.Finish());
    }

    /// <summary>Screens and searches, for other fills. Null for a series that is too short to have modes.</summary>
    public SharedSearch? SearchToShare()
    {
        Screen();
        if (_context.IsShort)
        {
            return null;
        }

        var measured = Search();
        return new(_context.Fitted.Length, Settings, measured.Calibrated.Pairs.OfEmptyScenes()) { InSameSea = measured };
    }

    public Reconstruction Fit()
    {
        // A weighted value holds something of its neighbours, so no fold may see one.
        var field = _context.Field;
        _context.Workers.For(field.Count, (scene, _) =>
            _screened?.Weighted[scene]?.CopyTo(field.Values[scene], only: field.Observed[scene]));

        var fit = new MultiscaleFit(_domain, _savedModes) { IsFinal = true }.Run(Settings);
        _settings = fit.Settings;
        return FinishedFit.Of(_domain, fit, _savedModes, _screened);
    }

    /// <summary>Pixels that were first seen after the modes were saved take their neighbours' modes and mean.</summary>
    private static PackedModes ModesOverWholeSea(SavedModel saved, Domain domain)
    {
        var field = domain.Field;
        var modes = PackedModes.From(saved.Model.Modes, field);
        var known = saved.KnownPixels(field);
        if (known.CountSet(0, field.Width) < field.SeaPixels)
        {
            var maps = modes.Spatial.Append(modes.Mean);
            var problems = maps.Select(map => new ExtensionProblem(map, map, known, Pinned, ExtensionProblem.FarLength));
            domain.ExtenderOf(worker: 0).Solve([.. problems]);
        }

        return modes;
    }
}
