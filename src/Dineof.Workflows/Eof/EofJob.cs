using System.Text.Json.Nodes;
using Dineof.Eofs;
using Dineof.Formats.Places;
using Dineof.Workflows.Eof;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows;

/// <summary>Finds the modes of scenes or station series, filling their gaps first, or projects them on saved modes.</summary>
/// <param name="Input">What to analyse.</param>
/// <param name="Output">Where the results go.</param>
public sealed record EofJob(InputOptions Input, OutputOptions Output)
{
    /// <summary>The options by the keys that the command has for them.</summary>
    public static OptionTable<EofJob> Options => EofSettings.Table;

    /// <summary>How to analyse. The length of the year is taken from the input's calendar.</summary>
    public EofOptions Analysis { get; init; } = new();

    /// <summary>Factors on the data: one for all the variables, or one for each.</summary>
    public IReadOnlyList<Weighting> Weights { get; init; } = [Weighting.None];

    /// <summary>Forecasts so many time steps by autoregression on the principal components.</summary>
    public int? ForecastSteps { get; init; }

    /// <summary>Also writes the data as these modes, counted from 0, rebuild it. An empty list stands for all of them.</summary>
    public IReadOnlyList<int>? Reconstruct { get; init; }

    /// <summary>The <c>eofs.nc</c> of an earlier analysis. The scenes are then projected on its modes, with no new analysis.</summary>
    public string? SavedEofs { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>Does the job.</summary>
    /// <exception cref="InvalidInputException">The data or the options are wrong.</exception>
    public EofSummary Run(JobContext? context = null) => JobRun.Enter(context, given =>
    {
        OutputAddress.RequireFolder(Output.Folder);
        Input.Validate();
        Analysis.Validate();
        var eofRun = new EofRun(this, new JobRun(given, "eof", Settings(), Input.Named));
        return SavedEofs is null ? eofRun.Analyze() : eofRun.Project(SavedEofs);
    });

    /// <summary>Those of the options that only a new analysis uses which are not at their defaults.</summary>
    internal IReadOnlyList<Remark> OnlyForAnalysis() =>
        Options.Chosen(this with { Weights = [.. Weights.Distinct()] }, [.. EofSettings.OfAnalysis, JointSettings.Transforms]);

    private JsonObject Settings() =>
        Options.Record(this).Without(SavedEofs is null ? [] : [.. EofSettings.OfAnalysis.Select(row => row.Key)]);
}
