using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Time;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>Chooses each variable's mean cycle, and how far to trust its model of time, on folds of withheld outages.</summary>
/// <param name="context">The observations.</param>
/// <param name="step">The model of time.</param>
/// <param name="runner">Hides the folds.</param>
/// <param name="fit">Hides a fold, and fills it by all the steps before the one in time.</param>
internal sealed class TimeSearch(FillContext context, TimeStep step, FoldRunner runner, Action<Holdout> fit)
{
    /// <summary>Up to so many folds are drawn, while together they hold at most so many values. Judgements.</summary>
    private const double MostFolds = 3, CheapValues = 3e6;

    /// <summary>A cycle is tested on a run of empty scenes that lasts this share of it, and at most this share of the series.</summary>
    private const double RunOfCycle = 0.2, RunOfSeries = 0.1;

    /// <summary>
    /// Factors on the squared error of a cycle that holds none of the variance, and all of it. A strong cycle pays only in long gaps,
    /// of which few can be withheld, so one unlucky run must not vote it out.
    /// </summary>
    private const double WeakCycleHandicap = 1.02, StrongCycleHandicap = 0.7;

    private readonly double[] _cycles = Cycles.Candidates(context.Options.Cycle, context.Field.Days);

    /// <summary>The models are those of the last fold. All observations are back in the field afterwards.</summary>
    public TimeSettings[] Run()
    {
        var field = context.Field;
        var outages = new BorrowedOutages(field, context.Fitted, context.Options.Seed);
        var longRun = (int)Math.Min(RunOfCycle * _cycles.Max() / field.MedianStep, RunOfSeries * context.Fitted.Length);
        var folds = (int)Math.Clamp(CheapValues / field.Count / field.SeaPixels, 1, MostFolds);
        var trials = Array.ConvertAll(_cycles, _ => field.Parts.Select(_ => new Trial()).ToArray());
        for (var fold = 0; fold < folds; fold++)
        {
            context.Report("learning from withheld scenes", 0.5 + (0.05 * fold / folds));
            runner.Restore();
            fit(outages.Draw(longRun));
            foreach (var (cycleDays, ofCycle) in _cycles.Zip(trials))
            {
                var models = step.LearnAndPredict([.. field.Parts.Select(_ => cycleDays)], TimeLearning.ValuesInFolds);
                foreach (var (trial, model, samples) in ofCycle.Zip(models, step.Sample(runner.Hidden)))
                {
                    trial.Model = model;
                    trial.Samples.AddRange(samples);
                }
            }
        }

        runner.Restore();
        return [.. field.Parts.Select((_, part) => Best(trials.Select(ofCycle => ofCycle[part])))];
    }

    private static TimeSettings Best(IEnumerable<Trial> trials) => trials.Select(Judge).MinBy(judged => judged.Score).Settings;

    private static (TimeSettings Settings, double Score) Judge(Trial trial)
    {
        var model = trial.Model ?? throw new InvalidOperationException("No fold has been run.");
        var trust = TrustTraining.Fit(trial.Samples);
        var squares = trial.Samples.Sum(sample => Math.Pow(sample.MissWith(trust.Weights), 2));
        var handicap = model.CycleDays > 0 ? double.Lerp(WeakCycleHandicap, StrongCycleHandicap, model.CycleShare) : 1;
        return (new(model, trust), handicap * squares);
    }

    /// <summary>One variable with one cycle, over all folds.</summary>
    private sealed class Trial
    {
        public TimeModel? Model { get; set; }

        public List<TimeSample> Samples { get; } = [];
    }
}
