using System.Text.Json.Nodes;
using Dineof.Filling;
using Dineof.Formats.Init;
using Dineof.Formats.Model;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows;

/// <summary>Runs a GHER DINEOF parameter file through the same pipeline as a fill, and leaves the files that GHER DINEOF leaves.</summary>
/// <param name="ParameterFile">A <c>dineof.init</c>. The paths in it start from the working directory.</param>
public sealed record InitJob(string ParameterFile)
{
    private const double ReadEnd = 0.05, WriteStart = 0.95;

    /// <inheritdoc cref="FillOptions.Threads"/>
    public int Threads { get; init; }

    /// <summary>Does the job. The summary's folder is that of the diagnostics, and its files are the filled arrays.</summary>
    /// <exception cref="InvalidInputException">The file or its data is wrong.</exception>
    public InitSummary Run(JobContext? context = null) => JobRun.Enter(context, RunIn);

    private InitSummary RunIn(JobContext context)
    {
        var parameters = new InitParameters(InitFile.Read(ParameterFile));
        foreach (var target in InitResults.Targets(parameters))
        {
            OutputAddress.RequireLocal(target.Path);
        }

        var settings = new JsonObject(parameters.Values.Select(value => KeyValuePair.Create(value.Key, (JsonNode?)value.Text)));
        var run = new JobRun(context, "init", settings, [parameters.Path, .. parameters.Inputs.Select(input => input.Text)]);
        run.Warn(parameters.Warnings);
        var options = parameters.Options with { Threads = Threads };
        using var inputs = new InitInputs(parameters);
        InitOutputs.Check(parameters, inputs.Data);
        run.RequireMemory(
            FillMemory.Estimate(new(inputs.Pixels, inputs.Scenes), options),
            parameters.Data[0].Text,
            $"Read less with subscripts, or use a fill with {OptionNames.TileSize}.");

        var (variables, clouds) = inputs.Load(run.Share(0, ReadEnd).Named("Reading"), run.Cancellation);
        run.Warn(inputs.Warnings);
        var fill = GapFiller.Fill(variables, options, new() { EmptiesSeries = true }, run.Share(ReadEnd, WriteStart), run.Cancellation);
        run.Warn(fill.Warnings);

        var results = new InitResults(parameters, inputs.Data, fill, clouds);
        context.Progress?.Report(new("Writing", WriteStart));
        InitOutputs.Write(results, run.Provenance, new(Threads, Cancellation: run.Cancellation));
        context.Progress?.Report(new("Writing", 1));
        var written = new JobSummary(parameters.Folder, [.. parameters.Results.Select(name => name.Text)], run.Warnings, run.Timings.Total);
        return new(written) { Modes = fill.Modes, CvCurve = [.. results.Curve] };
    }
}
