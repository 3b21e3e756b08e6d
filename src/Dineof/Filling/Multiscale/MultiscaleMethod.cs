using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Blending;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>The multiscale iteration followed by a blend of corrections, with every setting taken from withheld clouds.</summary>
internal sealed class MultiscaleMethod : IReconstructor
{
    private const string BlendName = "multiscale_blend", RoundsName = "multiscale_rounds";
    private const double CloudedScenes = 0.33;
    private const double MostHidden = 0.99;

    /// <summary>Folds are drawn until about this many scenes have been clouded.</summary>
    private const int ScenesWanted = 48, MostFolds = 9;

    /// <summary>More scenes steady the weights further, so up to so many are clouded while the folds stay within so many values.</summary>
    private const double ScenesWelcome = 200, ValuesWelcome = 18e6;

    private readonly FillContext _context;
    private readonly Workspace _space;
    private readonly MultiscaleIteration _iteration;
    private readonly PackedModes? _saved;
    private ModeLadder _ladder = new([1]);
    private Blend[] _blends = [];

    /// <summary>A method whose settings are yet to be found by <see cref="Search"/>.</summary>
    public MultiscaleMethod(FillContext context)
    {
        (_context, _space) = (context, new(context));
        _iteration = new(_space, null);
    }

    /// <summary>A method with the settings and the spatial modes of an earlier fit.</summary>
    public MultiscaleMethod(FillContext context, SavedModel saved)
    {
        (_context, _space) = (context, new(context));
        _saved = PackedModes.From(saved.Model.Modes, context.Field);
        var known = saved.KnownPixels(context.Field);
        if (known.CountSet(0, context.Field.Width) < context.Field.SeaPixels)
        {
            // Pixels first seen since then take their neighbours' modes.
            var problems = _saved.Spatial.Append(_saved.Mean).Select(map => new ExtensionProblem(map, map, known, 1e5f, ExtensionProblem.Far));
            _space.BenchOf(0).Extender.Solve([.. problems]);
        }

        _iteration = new(_space, _saved);
        _ladder = new([.. Enumerable.Repeat(_saved.Count, (int)Math.Clamp(saved.Parameters.Number(RoundsName), 1, 100))]);
        _blends = [.. context.Field.Parts.Select((_, index) => Blend.From(saved.Parameters, $"{BlendName}_{index}"))];
    }

    public IReadOnlyDictionary<string, double[]> Parameters => _blends
        .Select((blend, index) => KeyValuePair.Create($"{BlendName}_{index}", blend.ToNumbers()))
        .Append(new(RoundsName, [_ladder.Rounds.Count]))
        .ToDictionary();

    public IReadOnlyDictionary<string, double> Chosen => new Dictionary<string, double> { ["rounds"] = _ladder.Rounds.Count };

    public static bool IsIn(StoredParameters parameters) => parameters.Has(RoundsName);

    public SearchOutcome Search(ErrorCalibration calibration)
    {
        var (field, fitted) = (_context.Field, _context.Fitted);
        var chosen = ChosenPixels.For(field, fitted, _context.Options);
        var clouds = new BorrowedClouds(field, fitted, _context.Options.Seed);
        var folds = CountFolds();
        Holdout Draw() => clouds.Draw(CloudedScenes, MostHidden, someWholly: true);
        Holdout[] searched = chosen is null ? [.. Enumerable.Range(0, (folds + 2) / 3).Select(_ => Draw())] : [chosen];
        (_ladder, var curve) = ModeLadder.Search(_context, _iteration, searched);

        // A search on clouds that ended on its best rung, as the longest ones do, has left the very fit that the first fold needs.
        var goesOn = chosen is null && curve[^1].Modes == _ladder.Modes;
        List<(ErrorCalibration.Trial Trial, int Stride, BlendSample[] Samples)> trials = [];
        var hidden = searched[^1];
        for (var fold = 0; fold < folds; fold++)
        {
            _context.Report("learning from withheld clouds", 0.25 + (0.3 * fold / folds));
            if (fold > 0 || !goesOn)
            {
                hidden.Restore();
                (hidden = Draw()).Hide();
                _ladder.Climb(_iteration);
            }

            _ladder = fold == 0 ? _ladder.Settle(_iteration, hidden) : _ladder;
            var samples = Sample(hidden);
            trials.Add((calibration.Observe(ModesOfField(), hidden), hidden.SampleStride, samples));
        }

        hidden.Restore();
        _context.EndStage();
        _blends = _context.Workers.Map(field.Parts.Count, part => BlendTraining.Fit([.. trials.Select(trial => trial.Samples)], part));
        var score = new HoldoutScore(field.Parts);
        foreach (var (trial, stride, samples) in trials)
        {
            trial.Score([.. samples.Select(sample => sample.Estimate)], [.. samples.Select(sample => sample.Doubt)]);
            foreach (var sample in samples.Where(sample => !sample.InEmptyScene))
            {
                score.Add(sample.Part, sample.Estimate - sample.Truth, stride);
            }
        }

        return new(curve, (chosen is null ? score : ScoreOn(chosen)).ByPart);
    }

    public Reconstruction Fit()
    {
        _context.Report("filling with all observations", 0.55);
        var doubt = Reconstruct();
        var modes = ModesOfField();
        _space.Close();
        return new(modes, Residuals.Measure(_context, modes), doubt) { PixelMeans = modes.Mean };
    }

    private int CountFolds()
    {
        var clouded = CloudedScenes * _context.Fitted.Length;
        var cheap = Math.Min(ScenesWelcome / clouded, ValuesWelcome / _context.Field.Count / _context.Field.SeaPixels);
        return (int)Math.Clamp(Math.Max(Math.Round(ScenesWanted / clouded), cheap), 1, MostFolds);
    }

    /// <summary>Fits from nothing and blends. Returns the log of each gap's likely error.</summary>
    private float[][] Reconstruct()
    {
        var field = _context.Field;
        _ladder.Climb(_iteration);
        var terms = new BlendTerms(_space, _iteration.LastModes);
        _context.Report("blending", 0.75);
        var doubt = _context.Borrow();
        _space.For(field.Count, (scene, bench) =>
        {
            terms.Compute(scene, bench);
            var correction = bench[BlendTerms.Spare];
            foreach (var (part, blend) in field.Parts.Zip(_blends))
            {
                blend.Apply(bench, part, correction, doubt[scene]);
            }

            // The field cannot change until its neighbours' terms are done. They read this background only where it is observed,
            // so the correction waits in its gaps.
            Masked.FillGaps(_space.Background[scene], correction, field.Observed[scene], 0);
        });
        _context.Workers.For(field.Count, (scene, _) => _iteration.FillGaps(scene, field.Values[scene], _space.Background[scene]));
        return doubt;
    }

    private HoldoutScore ScoreOn(Holdout chosen)
    {
        chosen.Hide();
        _context.Return(Reconstruct());
        var score = new HoldoutScore(_context.Field.Parts).Add(chosen, chosen.ReadField());
        chosen.Restore();
        return score;
    }

    private BlendSample[] Sample(Holdout hidden)
    {
        var (field, terms, samples) = (_context.Field, new BlendTerms(_space, _iteration.LastModes), new BlendSample[hidden.SampleCount]);
        _space.For(hidden.Scenes.Length, (index, bench) =>
        {
            var scene = hidden.Scenes[index];
            terms.Compute(scene, bench);
            foreach (var (sample, pixel) in hidden.Samples(scene))
            {
                samples[sample] = new()
                {
                    Scene = scene,
                    InEmptyScene = hidden.TakesAllOf(scene),
                    Part = field.PartAt(pixel),
                    Truth = hidden.SampleTruth(sample),
                    Estimate = field.Values[scene][pixel],
                };
                bench.Read(0, pixel, samples[sample].Corrections);
                bench.Read(BlendTerms.Corrections, pixel, samples[sample].Clues[..BlendTerms.Clues]);
            }
        });
        return samples;
    }

    /// <summary>The ordinary EOFs of the filled field about its pixel means, or the saved ones, with every scene's amplitudes.</summary>
    private PackedModes ModesOfField()
    {
        var (field, anomalies) = (_context.Field, _space.Background);
        var mean = _saved?.Mean ?? _context.MeanOfFitted();
        _context.Workers.For(field.Count, (scene, _) => TensorPrimitives.Subtract(field.Values[scene], mean, anomalies[scene]));
        var modes = _saved;
        if (modes is null)
        {
            var svd = TruncatedSvd.OfFitted(_context, anomalies, _ladder.Modes, 0);
            svd.Settle(4);
            modes = PackedModes.From(svd, _context, anomalies, mean);
        }

        int[] others = _saved is null ? _context.Unfitted : [.. Enumerable.Range(0, field.Count)];
        _context.Workers.For(others.Length, (index, _) =>
            modes.SetAmplitudes(others[index], [.. modes.Spatial.Select(mode => SceneProducts.Dot(mode, anomalies[others[index]]))]));
        return modes;
    }
}
