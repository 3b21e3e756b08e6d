using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;
using Dineof.Reports;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Fill;

/// <summary>The last step of a fill, of scenes or of stations. It begins before the long work, so that faults show at once.</summary>
internal sealed class FillOutputs : IDisposable
{
    private readonly JobRun _run;
    private readonly FillRecipe _recipe;
    private readonly OpenedInputs _inputs;
    private readonly bool _isProjection;
    private readonly bool _showsUncertainty;
    private readonly OutputFormat _format;

    /// <summary>Null for station tables.</summary>
    private readonly IProductWriter? _writer;

    private readonly Region[] _regions;
    private readonly ResultFolder _folder;

    /// <summary>Logs the inputs' warnings, checks that the format can hold them, and claims the output folder.</summary>
    public FillOutputs(JobRun run, FillRecipe recipe, OpenedInputs inputs, OutputOptions output, string? savedModes = null)
    {
        _run = run;
        _recipe = inputs is SceneInputs && savedModes is null ? recipe : recipe with { OmitsAnalysis = true };
        _inputs = inputs;
        _isProjection = savedModes is not null;
        _showsUncertainty = output.Report || recipe.Product.Members > 0;
        _format = recipe.Product.Format
            ?? (inputs.Descriptions[0].Format == SourceFormat.GeoTiff ? OutputFormat.GeoTiff : OutputFormat.NetCdf);
        if (inputs is TableInputs && recipe is { Product.Members: > 0, Fill.Method: FillMethod.Classic })
        {
            throw Refusal.OfOption(
                $"the classic method has no members for stations. Leave out {OutputSettings.Members.Name} or {FitSettings.Method.Name}.",
                inputs.Name);
        }

        run.Warn(inputs.Warnings);
        _writer = inputs is SceneInputs ? recipe.CheckedWriter(_format, inputs, run) : null;
        _regions = inputs is SceneInputs ? Uncertainty.ReadRegions(recipe.Product, inputs.Descriptions[0]) : [];
        string[] alsoRead = [.. recipe.Product.Files.Append(savedModes).OfType<string>()];
        _folder = new(run, output, [.. inputs.Files, .. alsoRead], "fill");
    }

    /// <inheritdoc cref="ProductOptions.WritingWork"/>
    public double Work => _recipe.Product.WritingWork(inOneFile: _format is not (OutputFormat.GeoTiff or OutputFormat.Ghrsst));

    /// <summary>Writes the values, the report and the summary, and moves them into place.</summary>
    public FillSummary Write(FillResult result, ProgressShare progress)
    {
        _run.Warn(result.Warnings);
        var specks = SpeckValues.LeftBy(result, _inputs, _run);
        var fill = new FinishedFill(_run, _recipe, _inputs, result) { IsProjection = _isProjection, Specks = specks };
        if (_writer is not null && _showsUncertainty)
        {
            fill.AssessUncertainty(_regions);
        }

        var threads = _recipe.Fill.Threads;
        _folder.Write(
            threads,
            () => WriteData(fill, progress),
            page => FillReport.Write(fill.ToReport(), page, threads, _run.Cancellation),
            _writer is null ? null : () => WriteModes(fill));
        if (_writer is not null)
        {
            WriteMeans(fill);
        }

        _folder.WriteSummary(new(fill), FillJsonContext.Default.FillSummaryJson);
        return fill.ToSummary(_folder.Finish());
    }

    public void Dispose() => _folder.Dispose();

    private void WriteData(FinishedFill fill, ProgressShare progress)
    {
        if (_writer is null)
        {
            progress.Named("Writing").Report(0);
            foreach (var (index, table) in fill.Tables.Index())
            {
                var path = _folder.PathOf(index == 0 ? "filled" : $"filled-{index + 1}");
                var filled = fill.Result.Variables[index];
                var bounds = (_recipe.Input.Minimum, _recipe.Input.Maximum);
                var members = StationMembers.Draw(
                    filled, fill.Variables[index].Transform, bounds, _recipe.Product.Members, _recipe.Fill, _run.Cancellation);
                FilledTable.Write(path, table, filled, _recipe.Layers, members);
            }

            return;
        }

        var product = fill.ToProduct();
        var share = (double)product.Layers.Count / (product.Layers.Count + _recipe.Product.Members);
        _writer.Write(product, _folder.Folder, new ProgressShare(progress, 0, share).Named("Writing"), _run.Cancellation);
        fill.WriteMembers(product, firstScene: 0, _folder.Folder, _format, new ProgressShare(progress, share, 1).Named("Writing"));
    }

    /// <summary>Unless the means were needed earlier, they are found now, while the disk catches up with the data.</summary>
    private void WriteMeans(FinishedFill fill)
    {
        if (fill.Uncertainty is null)
        {
            fill.AssessUncertainty(_regions);
        }

        fill.WriteMeans(_folder.PathOf(MeansTable.FileName), Enumerable.Range(0, _inputs.Scenes));
    }

    private void WriteModes(FinishedFill fill) => ModesFile.Write(
        _folder.PathOf(ModesFile.FileName),
        fill.Result.Model,
        fill.Descriptions,
        _run.Provenance,
        _format == OutputFormat.NetCdf3 ? OutputFormat.NetCdf3 : OutputFormat.NetCdf,
        _recipe.Fill.Threads);
}
