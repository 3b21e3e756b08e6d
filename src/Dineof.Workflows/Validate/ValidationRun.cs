using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.InSitu;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Tables;
using Dineof.Formats.Values;
using Dineof.Scenes;
using Dineof.Validation;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Validate;

/// <summary>The steps of a <see cref="ValidationJob"/>.</summary>
internal sealed class ValidationRun(ValidationJob job, JobRun run)
{
    private const double ReadShare = 0.02;

    public ValidationSummary Execute(ValidationOptions options)
    {
        using OpenedInputs inputs = StationFiles.AreTables(Folders.WithoutSystemFolders(job.Input.Paths)) ? OpenTables() : OpenScenes();
        var more = 2 * (inputs.WeighingBytes + inputs.StackedBytes);
        more += inputs is TableInputs ? FillMemory.OfStations(inputs.Pixels, inputs.Scenes, options.Members) : 0;
        inputs.RequireMemory(run, size => Validator.EstimateMemory(size, options) + more, $"Read less with {Advice.ToReadLess}.");
        var alsoRead = new[] { job.InSitu, job.Withhold }.OfType<string>().Select(path => InputSpec.Parse(path).Path);
        using var folder = new ResultFolder(run, job.Output, [.. inputs.Files, .. alsoRead], "validate");

        var validation = inputs is TableInputs tables ? Compare(tables, options) : Compare((SceneInputs)inputs, options);
        ValidationFiles.Write(validation, run, folder, job.Fill.Threads);
        return validation.ToSummary(folder.Finish());
    }

    /// <summary>Cloud is cold and not green, but its brightness passes for matter in the water. It lowers all else.</summary>
    private static int SignOfCloud(SeriesDescription series) => Measurand.Of(series).Quantity == Quantity.Concentration ? 1 : -1;

    private SceneInputs OpenScenes()
    {
        // The order of dates is for the table of measurements.
        if (job.InSitu is null && ValidationJob.Options.Chosen(job, InputSettings.DateOrder) is [var idle])
        {
            throw Refusal.OfOption($"{idle} has no effect without {ValidationSettings.InSitu.Name}. Leave it out.");
        }

        var input = job.Input with { DateOrder = DateOrder.Auto, Overlay = job.Withhold };
        return new ObservationPath(input, job.Fill.Threads) { KeepsTimes = job.InSitu is not null }.Open();
    }

    private TableInputs OpenTables()
    {
        // Outages fall where they will, and the prescribed covariance is one of pixels.
        var options = ValidationJob.Options;
        IEnumerable<Remark> onlyForGrids =
        [
            .. options.Chosen(job with { Input = new() }, OptionScope.OnlyGrids),
            .. job.Gaps == ValidationGaps.Clouds ? options.Chosen(job, ValidationSettings.Scenes) : [],
            .. job.Methods.All(method => method == ValidationMethod.PrescribedOi) ? ["the method oi"] : Array.Empty<Remark>(),
        ];
        return new(job.Input, completeTimes: true, onlyForGrids);
    }

    private FinishedValidation Compare(TableInputs inputs, ValidationOptions options)
    {
        run.Warn(inputs.Warnings);
        var variables = run.Timings.Measure("read", () => inputs.Load(run, run.Share(0, ReadShare)));
        var validator = new Validator(variables, options with { Methods = [.. options.Methods.Except([ValidationMethod.PrescribedOi])] });
        var result = run.Timings.Measure("validation", () => inputs.Naming(() => validator.Run(run.Share(ReadShare, 1), run.Cancellation)));
        run.Warn(result.Warnings);
        return new(inputs.Descriptions[0], validator.Transform, result) { Table = inputs.Tables[0] };
    }

    private FinishedValidation Compare(SceneInputs inputs, ValidationOptions options)
    {
        // The table and the mask are read first, so that a fault in either shows before the long work.
        var description = inputs.Descriptions[0];
        if (description.Levels is { } axis && (job.InSitu is not null || job.Leaks))
        {
            var option = job.Leaks ? ValidationSettings.Leaks : ValidationSettings.InSitu;
            throw Refusal.OfOption(
                $"{option.Name} is for one level, and '{description.Variable}' has {axis.Count} along '{axis.Axis.Dimension}'. "
                + $"Choose one with {OptionNames.Level}.",
                inputs.Name);
        }

        var matching = job.InSituOptions with { DateOrder = job.Input.DateOrder };
        var table = job.InSitu is null ? null : InSituTable.Read(job.InSitu, description, matching);
        var mask = job.Withhold is null
            ? null
            : PixelSet.Stack(SeriesLoader.LoadPixelSets(job.Withhold, description), description.Grid.Rows * description.Grid.Columns);
        run.Warn(inputs.Warnings.Concat(table?.Warnings ?? []));

        var variables = run.Timings.Measure("read", () => inputs.Load(run, run.Share(0, ReadShare)));
        var main = variables[0];
        using var sources = inputs.Merged is { KeepsOrigins: true } merged
            ? new MergedValidation(merged, [.. variables.Select(level => level.Series.SeaMask)], run.Cancellation)
            : null;
        sources?.KeepObservations(main.Series);
        options = options with { Withhold = mask, LeakSign = job.Leaks ? SignOfCloud(description) : 0 };
        var validator = inputs.Naming(() => new Validator(variables, options) { Remake = sources is null ? null : sources.Without });
        var matches = table is null
            ? null
            : new InSituMatcher(inputs.Variables[0].Source, main.Series, main.Transform, validator.LeftOut).Match(table, matching);

        var cloudsEnd = matches is null ? 1 : options.Repeats / (options.Repeats + 1.0);
        var result =
            run.Timings.Measure("validation", () => inputs.Naming(() => validator.Run(run.Share(ReadShare, cloudsEnd), run.Cancellation)));
        run.Warn(result.Warnings);
        var validation = new FinishedValidation(description, validator.Transform, result);
        return matches is null ? validation : validation with
        {
            InSitu = (matches, inputs.Naming(() => validator.Compare(matches.MatchUps, run.Share(cloudsEnd, 1), run.Cancellation))),
        };
    }
}
