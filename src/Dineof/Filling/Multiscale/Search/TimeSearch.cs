using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Multiscale.Stages;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>Chooses on withheld outages each variable's cycle, and how far to trust its model of time.</summary>
/// <param name="domain">The observations.</param>
/// <param name="settings">Those of the stages before the kriging.</param>
internal sealed class TimeSearch(Domain domain, MultiscaleSettings settings)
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

    private readonly double[] _cycles = Cycles.Candidates(domain.Context.Options.Cycle, domain.Field.Days);

    /// <summary>One verdict for each variable. All observations are back in the field afterwards.</summary>
    public TimeVerdict[] Run(bool once = false)
    {
        var (context, field) = (domain.Context, domain.Field);
        var outages = new BorrowedOutages(field, context.Fitted, context.Options.Seed);
        var longRun = (int)Math.Min(RunOfCycle * _cycles.Max() / field.MedianStep, RunOfSeries * context.Fitted.Length);
        var folds = (int)Math.Clamp(Math.Min(CheapValues / context.WholeSeaPixels, EnoughScenes) / field.Count, 1, once ? 1 : MostFolds);
        Trial[] trials =
        [
            .. from cycleDays in _cycles
               from part in Enumerable.Range(0, field.Parts.Count)
               select new Trial(part, cycleDays),
        ];
        for (var fold = 0; fold < folds; fold++)
        {
            context.Progress.Report(FillStage.OutageFolds, "learning from withheld scenes", (double)fold / folds);
            var withheld = outages.Draw(longRun);
            withheld.Hide();
            new MultiscaleFit(domain).RoundsAndCorrection(settings);
            foreach (var ofCycle in trials.GroupBy(trial => trial.CycleDays))
            {
                Try(ofCycle.Key, ofCycle, withheld);
            }

            withheld.Restore();
        }

        return [.. trials.GroupBy(trial => trial.Part).Select(ofPart => ofPart.Select(Judge).OrderBy(one => one.Score).First().Verdict)];
    }

    private static (TimeVerdict Verdict, double Score) Judge(Trial trial)
    {
        var model = trial.Model ?? throw new InvalidOperationException("No fold has been run.");
        var combination = CombinationTraining.Fit(trial.Samples);
        var handicap = model.CycleDays > 0 ? double.Lerp(WeakCycleHandicap, StrongCycleHandicap, model.CycleShare) : 1;
        double Square(CombinationSample sample) => Math.Pow(sample.MissWith(combination.Weights), 2);
        var score = handicap * (trial.Samples.Select(Square).DefaultIfEmpty(1).Average() + 1e-12);
        var squares = trial.Samples.Where(one => one.IsUnderCloud).Select(Square);
        var underClouds = (trial.UnderClouds, Math.Sqrt(squares.DefaultIfEmpty(double.NaN).Average()));
        return (new(new(model, combination), ErrorPairs.Sum(trial.Pairs), underClouds), score);
    }

    private void Try(double cycleDays, IEnumerable<Trial> trials, Holdout withheld)
    {
        using var kriged = TimeKriging.Learn(domain, domain.Field.Parts.Select(_ => cycleDays), TimeLearning.ValuesInFolds);
        foreach (var trial in trials)
        {
            trial.Model = kriged.Models[trial.Part];
            var samples = Combiner.Sample(domain.Field, kriged, trial.Part, withheld);
            trial.Samples.AddRange(samples);
            trial.UnderClouds += (long)withheld.SampleStride * samples.Count(sample => sample.IsUnderCloud);
            trial.Pairs.AddRange(trial.Part == 0 ? PairsInEmptyScenes(kriged, withheld) : []);
        }
    }

    /// <summary>For each scene that is withheld whole. There the kriged estimate is the fill.</summary>
    private ErrorPairs[] PairsInEmptyScenes(KrigedField kriged, Holdout withheld)
    {
        int[] scenes = [.. withheld.Scenes.Where(withheld.TakesAllOf)];
        var counter = new PairCounter(domain.Field, withheld, kriged.Estimates.All);
        return domain.Workers.Map(scenes.Length, index => counter.Count(scenes[index], depths: null));
    }

    /// <summary>One variable with one cycle, over all folds.</summary>
    private sealed record Trial(int Part, double CycleDays)
    {
        public TimeModel? Model { get; set; }

        public List<CombinationSample> Samples { get; } = [];

        public List<ErrorPairs> Pairs { get; } = [];

        /// <summary>How many withheld pixels the samples under ordinary clouds stand for.</summary>
        public long UnderClouds { get; set; }
    }
}
