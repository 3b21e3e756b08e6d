using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale.Blending;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Multiscale.Time;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// Takes every setting of the multiscale method from withheld pixels, in five stages: choose the ladder, fit each fold of clouds with
/// it, train the blend on those folds, try the model of time on folds of outages, and score the result.
/// </summary>
internal sealed class MultiscaleSearch(MultiscaleSteps steps, ErrorCalibration calibration)
{
    private readonly FillContext _context = steps.Context;
    private readonly FoldRunner _runner = new(steps.Iteration);
    private readonly CloudFolds _clouds = new(steps.Context);

    /// <summary>All observations are back in the field afterwards.</summary>
    public (MultiscaleSettings Settings, SearchOutcome Outcome) Run()
    {
        var usersFold = ChosenPixels.For(_context.Field, _context.Fitted, _context.Options);
        var (ladder, curve) = ChooseLadder(usersFold);
        var lessons = FitFolds(ladder);
        _context.EndStage();
        var settings = new MultiscaleSettings(ladder, TrainBlends(lessons));

        var cloudScore = new HoldoutScore(_context.Field.Parts);
        lessons.ForEach(lesson => lesson.Score(cloudScore));
        lessons.Clear();

        var (time, pairs) = SearchInTime(settings);
        calibration.AddPairs(pairs);
        _context.EndStage();
        var scores = usersFold is null
            ? [.. cloudScore.ByPart.Zip(time, (score, ofTime) => (score.Count, score.Rms * ofTime.Trust.CloudErrorLeft))]
            : ScoreOn(usersFold, settings, time).ByPart;
        return (settings with { Time = time }, new(curve, scores));
    }

    private static void FitAndBlend(MultiscaleSteps steps, FoldRunner runner, Holdout fold, MultiscaleSettings settings)
    {
        runner.Start(fold);
        runner.Climb(settings.Ladder);
        steps.Blender.Correct(settings.Blends, logErrors: null);
        steps.Blender.Close();
    }

    /// <summary>Leaves a fold of clouds hidden, and fitted with the ladder that it returns.</summary>
    private (ModeLadder Ladder, IReadOnlyList<CvPoint> Curve) ChooseLadder(Holdout? usersFold)
    {
        var search = new LadderSearch(_context, _runner);
        Holdout[] folds = usersFold is null ? [.. Enumerable.Range(0, _clouds.ForLadder).Select(_ => _clouds.Draw())] : [usersFold];
        var (ladder, curve) = search.Run(folds);

        // A search on clouds that ended on its best rung, as the longest ones do, has left just such a fit.
        ReportFold(0);
        var isFitted = usersFold is null && curve[^1].Modes == ladder.Modes;
        if (!isFitted)
        {
            FitNewClouds(ladder);
        }

        return (search.Settle(ladder), curve);
    }

    /// <summary>The first fold is the one that is fitted already.</summary>
    private List<FoldLesson> FitFolds(ModeLadder ladder)
    {
        List<FoldLesson> lessons = [Learn(ladder)];
        for (var fold = 1; fold < _clouds.ForLearning; fold++)
        {
            ReportFold(fold);
            FitNewClouds(ladder);
            lessons.Add(Learn(ladder));
        }

        _runner.Restore();
        return lessons;
    }

    private void FitNewClouds(ModeLadder ladder)
    {
        _runner.Restore();
        _runner.Start(_clouds.Draw());
        _runner.Climb(ladder);
    }

    private FoldLesson Learn(ModeLadder ladder)
    {
        // The blend's terms come first, as finding the modes overwrites the background.
        var samples = steps.Blender.Sample(_runner.Hidden);
        var trial = calibration.Observe(FieldModes.Find(steps.Space, ladder.Modes), _runner.Hidden);
        return new(samples, _runner.Hidden.SampleStride, trial);
    }

    private Blend[] TrainBlends(List<FoldLesson> lessons)
    {
        BlendSample[][] folds = [.. lessons.Select(lesson => lesson.Samples)];
        return [.. _context.Field.Parts.Select((_, part) => BlendTraining.Fit(folds, part, _context.Workers))];
    }

    private (TimeSettings[] Settings, ErrorPairs Pairs) SearchInTime(MultiscaleSettings settings)
    {
        var searched = steps.On(_context.IsSample ? null : SearchSample.ForOutages(_context));
        var runner = new FoldRunner(searched.Iteration);
        return new TimeSearch(searched.Context, searched.TimeStep, runner, fold => FitAndBlend(searched, runner, fold, settings)).Run();
    }

    /// <summary>The error of the whole method at the pixels that the user chose.</summary>
    private HoldoutScore ScoreOn(Holdout fold, MultiscaleSettings settings, TimeSettings[] time)
    {
        FitAndBlend(steps, _runner, fold, settings);
        steps.TimeStep.Relearn(time);
        steps.TimeStep.Move(time);
        var score = new HoldoutScore(_context.Field.Parts).Add(fold, fold.ReadField());
        _runner.Restore();
        return score;
    }

    private void ReportFold(int fold) => _context.Report("learning from withheld clouds", 0.25 + (0.25 * fold / _clouds.ForLearning));
}
