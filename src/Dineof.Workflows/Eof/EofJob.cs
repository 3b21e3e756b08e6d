using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Eofs;
using Dineof.Formats.Model;
using Dineof.Scenes;
using Dineof.Workflows.Eof;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows;

/// <summary>Finds the modes of scenes or station series, filling their gaps first, or projects them on saved modes.</summary>
/// <param name="Input">What to analyse.</param>
/// <param name="Output">Where the results go.</param>
public sealed record EofJob(InputOptions Input, OutputOptions Output)
{
    /// <summary>How to analyse. The length of the year is taken from the input's calendar.</summary>
    public EofOptions Analysis { get; init; } = new();

    /// <summary>Factors on the data: one for all the variables, or one for each.</summary>
    public IReadOnlyList<Weighting> Weights { get; init; } = [Weighting.None];

    /// <summary>Forecasts so many time steps by autoregression on the principal components.</summary>
    public int? ForecastSteps { get; init; }

    /// <summary>Also writes the data as these modes, counted from 0, rebuild it. An empty list stands for all of them.</summary>
    public IReadOnlyList<int>? Reconstruct { get; init; }

    /// <summary>The <c>eofs.nc</c> of an earlier analysis. The scenes are then projected on its modes, with no new analysis.</summary>
    public string? SavedEofs { get; init; }

    /// <summary>Does the job.</summary>
    /// <exception cref="InvalidInputException">The data or the options are wrong.</exception>
    public EofSummary Run(JobContext? context = null) => JobRun.Enter(context, given =>
    {
        OutputAddress.RequireLocal(Output.Folder);
        Input.Validate();
        Analysis.Validate();
        Require.That(Input.Background is null, $"{JobOptionNames.Background} is for fills. An EOF analysis removes its own mean.");
        var eofRun = new EofRun(this, new JobRun(given, "eof", Settings(), Input.Named));
        return SavedEofs is null ? eofRun.Analyze() : eofRun.Project(SavedEofs);
    });

    /// <summary>Those of the options that only a new analysis uses which are not at their defaults.</summary>
    internal ChosenOptions OnlyForAnalysis()
    {
        var usual = new EofOptions();
        return new()
        {
            { EofOptionNames.Modes, Analysis.Modes != usual.Modes },
            { EofOptionNames.Weights, Weights.Any(weighting => weighting != Weighting.None) },
            { EofOptionNames.TimeWeights, Analysis.WeightTimeSteps },
            { EofOptionNames.Center, !Analysis.Center },
            { EofOptionNames.Detrend, Analysis.Detrend },
            { EofOptionNames.SeasonalHarmonics, Analysis.SeasonalHarmonics > 0 },
            { EofOptionNames.Standardize, Analysis.Standardize },
            { EofOptionNames.Complex, Analysis.Complex != usual.Complex },
            { EofOptionNames.Lags, Analysis.Lags != usual.Lags },
            { EofOptionNames.Varimax, Analysis.Varimax },
            { EofOptionNames.Scaling, Analysis.Scaling != usual.Scaling },
            { EofOptionNames.MonteCarlo, Analysis.MonteCarloRuns > 0 },
            { EofOptionNames.Forecast, ForecastSteps is not null },
            { OptionNames.Transform, Input.Transform is not (null or Transform.None) },
            { JobOptionNames.Method, Analysis.Fill.Method != usual.Fill.Method },
            { JobOptionNames.MaxModes, Analysis.Fill.MaxModes != usual.Fill.MaxModes },
            { JobOptionNames.Seed, Analysis.Fill.Seed != usual.Fill.Seed },
            { JobOptionNames.FurtherTransform, Input.With.Any(further => further.Transform is not null) },
        };
    }

    private JsonObject Settings()
    {
        var settings = SettingsRecord.Reading(Input).WithOutput(Output);
        return (SavedEofs is null ? WithAnalysis(settings) : settings)
            .With("reconstruct", Reconstruct is [] ? "all" : Reconstruct is null ? null : string.Join(',', Reconstruct.Select(m => m + 1)))
            .With("use-modes", SavedEofs)
            .WithFurther(Input.With).WithTables(Input)
            .With("threads", Analysis.Fill.Threads);
    }

    private JsonObject WithAnalysis(JsonObject settings) => settings
        .With("modes", Analysis.Modes)
        .WithList("weights", Weights.Select(weighting => weighting.Name))
        .With("time-weights", Analysis.WeightTimeSteps)
        .With("no-center", !Analysis.Center)
        .With("detrend", Analysis.Detrend)
        .With("seasonal-harmonics", Analysis.SeasonalHarmonics)
        .With("standardize", Analysis.Standardize)
        .With("complex", ValueParsers.Spell(Analysis.Complex))
        .With("lags", Analysis.Lags)
        .With("varimax", Analysis.Varimax)
        .With("scaling", ValueParsers.Spell(Analysis.Scaling))
        .With("monte-carlo", Analysis.MonteCarloRuns)
        .With("forecast", ForecastSteps)
        .With("transform", ValueParsers.Spell(Input.Transform ?? Transform.None))
        .With("method", ValueParsers.Spell(Analysis.Fill.Method))
        .With("max-modes", Analysis.Fill.MaxModes)
        .With("seed", Analysis.Fill.Seed);
}
