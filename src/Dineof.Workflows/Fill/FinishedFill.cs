using Dineof.Common;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;
using Dineof.Reports;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Fill;

/// <summary>A finished fill, restated for each of its outputs. It holds no series of its own, as a tiled fill has none.</summary>
internal sealed class FinishedFill(JobRun run, FillRecipe recipe, OpenedInputs inputs, FillResult fitted)
{
    /// <summary>For each variable, if they are to come out. A day's products have none, so that every day covers the same sea.</summary>
    public IReadOnlyList<SpeckValues> Specks { get; init; } = [];

    /// <summary>True where the scenes were filled from saved modes.</summary>
    public bool IsProjection { get; init; }

    public FillResult Result { get; } = inputs.Merged?.Finish(fitted, run.Cancellation) ?? fitted;

    public IReadOnlyList<CalibratedSensor> Sensors => inputs.Merged?.Sensors ?? [];

    /// <summary>Null until it is assessed, and for stations.</summary>
    public Uncertainty? Uncertainty { get; private set; }

    public IReadOnlyList<SeriesDescription> Descriptions { get; } = inputs.Descriptions;

    /// <summary>One for each variable, or none for a fill of scenes.</summary>
    public IReadOnlyList<StationTable> Tables => (inputs as TableInputs)?.Tables ?? [];

    public string Method => IsProjection ? "projection" : ValueParsers.Spell(recipe.Fill.Method);

    public IReadOnlyList<ProductVariable> Variables =>
    [
        .. Descriptions.Select((description, index) =>
            new ProductVariable(description, Result.Variables[index].Field, Result.Model.Modes.Variables[index].Transform)
            {
                Extras = index == 0 && inputs.Merged is { } merged ? [.. OriginLayers.Of(merged)] : [],
            }),
    ];

    public static double CloudCover(VariableSummary summary) => 1 - summary.ClearFractions.Average();

    /// <summary>Takes a pass over the main variable.</summary>
    public void AssessUncertainty(Region[] regions) => Uncertainty = run.Timings.Measure(
        "means", () => Uncertainty.Of(Result.Variables[0], inputs, Variables[0].Transform, regions, recipe, run));

    /// <summary>Writes the members, if any are wanted, of a product that begins at one of this fill's scenes.</summary>
    public void WriteMembers(FilledProduct product, int firstScene, string folder, OutputFormat format, IProgress<double>? progress)
    {
        if (Uncertainty?.Ensemble is { } ensemble)
        {
            var members = new MemberProduct(product, ensemble, recipe.Product.Members, firstScene);
            ProductWriters.WriteMembers(members, folder, format, new(recipe.Fill.Threads, progress, run.Cancellation));
        }
    }

    public void WriteMeans(string path, IEnumerable<int> scenes) =>
        MeansTable.Write(path, Descriptions[0], Variables[0].Transform, Uncertainty?.Means ?? [], scenes);

    /// <summary>Every observation comes out, on specks too, unless the product is an analysis.</summary>
    public FilledProduct ToProduct()
    {
        var variables = recipe.Product.Format == OutputFormat.Ghrsst || recipe.Fill.ReconstructObserved || Specks.Count == 0
            ? Variables
            : [.. Variables.Select((variable, index) => variable with { Field = Specks[index].AddedTo(Result.Variables[index]) })];
        return new(variables, run.Provenance) { Layers = recipe.Layers, ProducerAttributes = recipe.Product.ProducerAttributes };
    }

    public FillReportInput ToReport()
    {
        var shownAs = Tables.Count > 0
            ? Tables.Select(table => new ReportVariable(table.Variable, table.Units, new StationDomain(table.Stations)))
            : Descriptions.Select(ReportInputs.Variable);
        var variables = shownAs.Zip(Result.Variables, Variables)
            .Select(each => new FillReportVariable(each.First, each.Second.Field, each.Second.Summary, each.Third.Transform)
            {
                HasIce = each.Third.Ice is not null,
                HasAnalysis = recipe.HasAnalysis,
            });
        return new(ReportInputs.Run(run), Method, ReportInputs.Times(Descriptions[0]), [.. variables])
        {
            CvCurve = Result.CvCurve,
            Sensors = [.. Sensors.Select(sensor => new ReportSensor(sensor.Name, sensor.Gain, sensor.Noise, sensor.Scenes))],
            Modes = Result.Model.Modes,
            Means = Uncertainty?.Means ?? [],
            Ensemble = Uncertainty?.Ensemble,
            ObservedAreReconstructed = recipe.Fill.ReconstructObserved,
        };
    }

    public FillSummary ToSummary(JobSummary written) => new(written)
    {
        Method = Method,
        Scenes = Descriptions[0].Scenes.Count,
        Modes = Result.Modes,
        IsOfStations = Tables.Count > 0,
        Variables = [.. Variables.Zip(Result.Variables, (variable, filled) => Figures(variable, filled.Summary))],
    };

    private static VariableFigures Figures(ProductVariable variable, VariableSummary summary) => new()
    {
        Name = variable.Description.Variable,
        ErrorUnits = Words.ErrorUnits(variable.Description.Units, variable.Transform),
        SeaPixels = summary.SeaPixels,
        CloudCover = CloudCover(summary),
        CvRms = summary.CvRms,
        Outliers = summary.Outliers,
    };
}
