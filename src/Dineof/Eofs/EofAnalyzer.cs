using Dineof.Eofs.Preparation;
using Dineof.Eofs.Solver;
using Dineof.Eofs.Steps;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Eofs;

/// <summary>Empirical orthogonal functions of complete or gappy data: fill, prepare, stack, solve, assess, rotate, scale.</summary>
public static class EofAnalyzer
{
    /// <summary>Analyses one series without weights.</summary>
    /// <exception cref="InvalidInputException">The options are wrong, or the series is too short or does not vary.</exception>
    public static EofResult Analyze(SceneSeries series, EofOptions? options = null) => Analyze([new EofVariable(series)], options ?? new());

    /// <summary>Analyses one variable, or several together. Each of several is first scaled to a total variance of 1.</summary>
    /// <exception cref="InvalidInputException">The options are wrong, or a series is too short or does not vary.</exception>
    public static EofResult Analyze(
        IReadOnlyList<EofVariable> variables, EofOptions options, IProgress<StageProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        EofInputs.Check(variables, options);
        var days = variables[0].Data.Series.Days;
        List<string> warnings =
            [.. options.NeedsEvenSteps ? Spacing.WarnIfUneven(days, options.Lags > 1 ? "lagging" : "the Hilbert transform") : []];
        var terms = TimeTerms.For(options, days, warnings);

        // The work of the fill, the decomposition and the Monte Carlo runs, rounded from timings.
        double[] work = [10, 1, 0.5 * options.MonteCarloRuns];
        var complete = CompleteScenes.Of(variables, options.Fill, ProgressShare.OfStep(progress, 0, work), cancellation);
        work[0] = complete.Fill is null ? 0 : work[0];
        warnings.AddRange(complete.Fill?.Warnings.Select(warning => $"From filling the gaps: {warning}") ?? []);

        ProgressShare.OfStep(progress, 1, work).Named("Finding the modes").Report(0);
        using var workers = new Workers(options.Fill.Threads, cancellation);
        var sceneWeights = SceneWeights(days, options);
        var fit = new TimeFit(terms, days, sceneWeights);
        var (preparations, anomalies) = new EofPreparer(options, fit, sceneWeights, workers).Run(variables, complete);
        var layout = new ModeLayout(preparations, options.Complex, options.Lags);
        var stepWeights = sceneWeights[(options.Lags - 1)..];
        var solution = Decomposition.Of(layout.Stack(anomalies, workers), stepWeights, options.Modes, workers);
        warnings.AddRange(solution.Warnings);

        var modes = solution.Modes;
        var spectrum = North.Spectrum(solution.Eigenvalues, modes.Length, solution.TotalVariance, stepWeights);
        if (options.MonteCarloRuns > 0)
        {
            var runs = ProgressShare.OfStep(progress, 2, work).Named("Monte Carlo runs");
            spectrum = new MonteCarlo(layout, fit, stepWeights, workers).Assess(spectrum, modes, anomalies, options, runs);
        }

        if (options.Varimax)
        {
            modes = RawMode.Rotated(modes, layout, warnings, cancellation);
        }

        modes = [.. modes.Select(mode => mode.Oriented(layout))];
        var model = new EofModel(layout, terms, [.. modes.Select(mode => mode.Loading)], options.Scaling, solution.Noise)
        {
            KeepsUnits = !options.Standardize && layout.Patterns == 1,
        };
        var pcs = new PrincipalComponents(model, days, [.. modes.Select(mode => mode.Amplitude)]);
        return new(pcs, solution.TotalVariance, solution.Deviations, options.Fill.Threads)
        {
            Spectrum = spectrum,
            IsRotated = options.Varimax,
            FilledFraction = complete.GapFraction,
            Fill = complete.Fill,
            Warnings = warnings,
        };
    }

    private static double[] SceneWeights(IReadOnlyList<double> days, EofOptions options)
    {
        var widths = options.WeightTimeSteps ? Spacing.Widths(days) : [.. days.Select(_ => 1.0)];
        return Vectors.Scaled(widths, 1 / widths.Average());
    }
}
