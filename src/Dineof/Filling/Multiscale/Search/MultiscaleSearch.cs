using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Multiscale.Spatial;
using Dineof.Filling.Multiscale.Stages;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// Takes the settings of each stage from withheld pixels, in the stages' own order: the ladder of the rounds, then the correction on
/// folds of clouds, then the kriging and the combination on folds of outages.
/// </summary>
/// <param name="domain">The observations.</param>
/// <param name="calibration">Is shown each fold.</param>
/// <param name="guide">The search of a sea nearby, which spares the folds of outages.</param>
internal sealed class MultiscaleSearch(Domain domain, ErrorCalibration calibration, SharedSearch? guide = null)
{
    private readonly FillContext _context = domain.Context;
    private readonly CloudFolds _clouds = new(domain.Context);
    private readonly int _spatialSteps = SpatialStep.StepsAfterRounds(domain.Context);

    public bool TriesOutagesOnce { get; init; }

    /// <summary>All observations are back in the field afterwards.</summary>
    public (MultiscaleSettings Settings, SearchOutcome Outcome) Run()
    {
        var triesOutages = guide is null && !_context.IsShort;
        _context.Progress.PlanSearch(_clouds.ForLearning, (double)_context.Field.SeaPixels / _context.WholeSeaPixels, triesOutages);
        var usersPixels = ChosenPixels.For(_context.Field, _context.Fitted, _context.Options);
        var (ladder, curve, firstFold) = ChooseLadder(usersPixels);
        var (corrections, underClouds) = TrainCorrections(ladder, firstFold);
        var settings = new MultiscaleSettings(ladder, corrections) { SpatialSteps = _spatialSteps };
        _context.EndStage();
        if (triesOutages)
        {
            (settings, underClouds) = ChooseInTime(settings);
        }
        else if (guide is not null)
        {
            settings = settings with { Time = guide.Settings.Time };
            calibration.AddPairs(guide.InEmptyScenes);
        }

        return (settings, new(curve, usersPixels is null ? underClouds : ScoreOn(usersPixels, settings).ByPart));
    }

    private (MultiscaleSettings Settings, (long Count, double Rms)[] UnderClouds) ChooseInTime(MultiscaleSettings settings)
    {
        var ofOutages = _context.IsSample || SearchSample.ForOutages(_context) is not { } sample ? domain : new(sample);
        var verdicts = new TimeSearch(NewestYears.Of(ofOutages), settings).Run(TriesOutagesOnce);
        calibration.AddPairs(verdicts[0].Pairs);
        _context.EndStage();
        return (settings with { Time = [.. verdicts.Select(one => one.Settings)] }, [.. verdicts.Select(one => one.UnderClouds)]);
    }

    /// <summary>The fold that comes with the ladder is one of clouds, and has been fitted with it.</summary>
    private (ModeLadder Ladder, IReadOnlyList<CvPoint> Curve, Fold Fitted) ChooseLadder(Holdout? usersPixels)
    {
        // Tiles overlap, and their blend evens out the choices of single folds.
        var count = guide is null ? _clouds.ForLadder : 1;
        Holdout[] folds = usersPixels is null ? [.. Enumerable.Range(0, count).Select(_ => _clouds.Draw())] : [usersPixels];
        var (ladder, curve, fold) = new LadderSearch(_context, StartRounds).Run(folds);

        // A search on clouds that ended on its best rung, as the longest ones do, has left just such a fit.
        ReportFold(0);
        if (usersPixels is not null || curve[^1].Modes != ladder.Modes)
        {
            fold.Dispose();
            fold = FitNewClouds(ladder);
        }

        return (LadderSearch.Settle(fold, ladder), curve, fold);
    }

    private (CorrectionModel[] Corrections, (long Count, double Rms)[] UnderClouds) TrainCorrections(ModeLadder ladder, Fold firstFold)
    {
        List<FoldSamples> folds = [SampleAndEnd(firstFold, ladder)];
        for (var number = 1; number < _clouds.ForLearning; number++)
        {
            ReportFold(number);
            folds.Add(SampleAndEnd(FitNewClouds(ladder), ladder));
        }

        CorrectionSample[][] samples = [.. folds.Select(fold => fold.Samples)];
        var parts = _context.Field.Parts.Count;
        var corrections = CorrectionTraining.Fit(samples, parts, _context.Workers, guide?.Settings.Corrections);
        folds.ForEach(fold => fold.Score());
        return (corrections, FoldSamples.Errors(folds, parts));
    }

    private Fold FitNewClouds(ModeLadder ladder)
    {
        var fold = Fold.Start(_clouds.Draw(), StartRounds);
        fold.Climb(ladder);
        return fold;
    }

    private FoldSamples SampleAndEnd(Fold fold, ModeLadder ladder)
    {
        using (fold)
        {
            CorrectionSample[] samples;
            using (var prediction = fold.Finish())
            {
                SpatialStep.Run(domain, prediction.Scenes.All, prediction.OwnShares, fold.Withheld.Scenes, _spatialSteps);
                samples = Corrector.Sample(domain, prediction, fold.Withheld);
            }

            var trial = calibration.Observe(FieldModes.Find(_context, ladder.Modes), fold.Withheld);
            return new(samples, trial, fold.Withheld.SampleStride);
        }
    }

    /// <summary>The error of the whole method at the pixels that the user chose.</summary>
    private HoldoutScore ScoreOn(Holdout withheld, MultiscaleSettings settings)
    {
        withheld.Hide();
        new MultiscaleFit(domain).Run(settings);
        var score = new HoldoutScore(_context.Field.Parts).Add(withheld, withheld.ReadField());
        withheld.Restore();
        return score;
    }

    private IIteration StartRounds() => Iteration.Start(domain);

    private void ReportFold(int fold) =>
        _context.Progress.Report(FillStage.CloudFolds, "learning from withheld clouds", (double)fold / _clouds.ForLearning);
}
