using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Time;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>Chooses on withheld outages each variable's cycle, its model of stations, and how far to trust its model of time.</summary>
/// <param name="context">The observations.</param>
/// <param name="step">The model of time.</param>
/// <param name="runner">Hides the folds.</param>
/// <param name="fit">Hides a fold, and fills it by all the steps before the one in time.</param>
internal sealed class TimeSearch(FillContext context, TimeStep step, FoldRunner runner, Action<Holdout> fit)
{
    /// <summary>Up to so many folds are drawn, while together they hold at most so many values and scenes. Judgements.</summary>
    private const double MostFolds = 3, CheapValues = 3e6, EnoughScenes = 5000;

    /// <summary>A cycle is tested on a run of empty scenes that lasts this share of it, and at most this share of the series.</summary>
    private const double RunOfCycle = 0.2, RunOfSeries = 0.1;

    /// <summary>
    /// Factors on the squared error of a cycle that holds none of the variance, and all of it. A strong cycle pays only in long gaps,
    /// of which few can be withheld, so one unlucky run must not vote it out.
    /// </summary>
    private const double WeakCycleHandicap = 1.02, StrongCycleHandicap = 0.7;

    /// <summary>
    /// Partners win a near tie. They gain where a station is out alone, and the outages that are withheld often take all stations.
    /// </summary>
    private const double PartnersHandicap = 0.9;

    private readonly double[] _cycles = Cycles.Candidates(context.Options.Cycle, context.Field.Days);

    /// <summary>The models are those of the last fold. All observations are back in the field afterwards.</summary>
    /// <returns>Each variable's settings, and the pairs of the main one's errors in empty scenes.</returns>
    public (TimeSettings[] Settings, ErrorPairs Pairs) Run()
    {
        var field = context.Field;
        var outages = new BorrowedOutages(field, context.Fitted, context.Options.Seed);
        var longRun = (int)Math.Min(RunOfCycle * _cycles.Max() / field.MedianStep, RunOfSeries * context.Fitted.Length);
        var folds = (int)Math.Clamp(Math.Min(CheapValues / context.WholeSeaPixels, EnoughScenes) / field.Count, 1, MostFolds);
        Trial[] trials =
        [
            .. from cycleDays in _cycles
               from part in Enumerable.Range(0, field.Parts.Count)
               from stations in StationKriging.Suits(field.Parts[part]) ? Enum.GetValues<StationModel>() : [StationModel.Shared]
               select new Trial(part, cycleDays, stations),
        ];
        for (var fold = 0; fold < folds; fold++)
        {
            context.Report("learning from withheld scenes", 0.5 + (0.05 * fold / folds));
            runner.Restore();
            fit(outages.Draw(longRun));
            foreach (var ofCycle in trials.GroupBy(trial => trial.CycleDays))
            {
                Try(ofCycle.Key, ofCycle);
            }
        }

        runner.Restore();
        Verdict[] best = [.. trials.GroupBy(trial => trial.Part).Select(ofPart => ofPart.Select(Judge).OrderBy(one => one.Score).First())];
        return ([.. best.Select(verdict => verdict.Settings)], best[0].Pairs);
    }

    private static Verdict Judge(Trial trial)
    {
        var model = trial.Model ?? throw new InvalidOperationException("No fold has been run.");
        var trust = TrustTraining.Fit(trial.Samples, TimeTrust.UntestedWeights(trial.Stations));
        var handicap = model.CycleDays > 0 ? double.Lerp(WeakCycleHandicap, StrongCycleHandicap, model.CycleShare) : 1;
        var score = (trial.Stations == StationModel.WithPartners ? PartnersHandicap : 1) * handicap * SquaredError(trial.Samples, trust);
        return new(new(model, trust) { Stations = trial.Stations }, ErrorPairs.Sum(trial.Pairs), score);
    }

    /// <summary>A grid's mean, or the geometric mean of the stations' own, so that one wild station does not decide.</summary>
    private static double SquaredError(List<TimeSample> samples, TimeTrust trust)
    {
        double LogOfMean(IEnumerable<TimeSample> some) => Math.Log(some.Average(one => Math.Pow(one.MissWith(trust.Weights), 2)) + 1e-12);
        var groups = samples.GroupBy(sample => sample.Gap.IsOfStation ? sample.Pixel : 0);
        return Math.Exp(groups.Sum(group => LogOfMean(group) * group.Count() / samples.Count));
    }

    /// <summary>Each of a variable's trials builds on the one before.</summary>
    private void Try(double cycleDays, IEnumerable<Trial> trials)
    {
        var models = step.LearnAndPredict([.. context.Field.Parts.Select(_ => cycleDays)], TimeLearning.ValuesInFolds);
        foreach (var trial in trials)
        {
            step.Refine(trial.Part, trial.Stations, cycleDays);
            trial.Model = models[trial.Part];
            trial.Samples.AddRange(step.Sample(runner.Hidden)[trial.Part]);
            trial.Pairs.AddRange(trial.Part == 0 ? step.PairsInEmptyScenes(runner.Hidden) : []);
        }
    }

    /// <summary>One variable with one choice, over all folds.</summary>
    private sealed record Trial(int Part, double CycleDays, StationModel Stations)
    {
        public TimeModel? Model { get; set; }

        public List<TimeSample> Samples { get; } = [];

        public List<ErrorPairs> Pairs { get; } = [];
    }

    private sealed record Verdict(TimeSettings Settings, ErrorPairs Pairs, double Score);
}
