using Dineof.Common;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;
using Dineof.Reports;
using Dineof.Reports.Fill;
using Dineof.Scenes;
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

    /// <summary>For each level of the main variable. Null until it is assessed, and for stations.</summary>
    public IReadOnlyList<Uncertainty>? Uncertainty { get; private set; }

    public IReadOnlyList<SeriesDescription> Descriptions { get; } = inputs.Descriptions;

    /// <summary>One for each variable, or none for a fill of scenes.</summary>
    public IReadOnlyList<StationTable> Tables => (inputs as TableInputs)?.Tables ?? [];

    public string Method => IsProjection ? "projection" : ValueParsers.Spell(recipe.Fill.Method);

    /// <summary>One for each level of each variable, as it was fitted.</summary>
    public IReadOnlyList<ProductVariable> Variables => field ??=
    [
        .. Descriptions.Select((description, index) =>
            new ProductVariable(description, Result.Variables[index].Field, Result.Model.Modes.Variables[index].Transform)
            {
                Extras = inputs.Merged?.Levels.ElementAtOrDefault(index) is { } merged ? [.. OriginLayers.Of(merged)] : [],
            }),
    ];

    /// <summary>The main variable first.</summary>
    public IReadOnlyList<FilledVariable> ByVariable => field ??=
        Variables.Select((level, index) => new FilledLevel(index, level, Result.Variables[index].Summary))
            .ByVariable(level => level.Product.Description).ConvertAll(levels => new FilledVariable(levels));

    public static double CloudCover(VariableSummary summary) => summary.SeaPixels > 0 ? 1 - summary.ClearFractions.Average() : double.NaN;

    /// <summary>Takes a pass over the main variable.</summary>
    public void AssessUncertainty(Region[] regions) => Uncertainty = run.Timings.Measure(
        "means", () => Fill.Uncertainty.Of(Result, inputs, regions, recipe, run));

    /// <summary>Writes the members, if any are wanted, of a product that begins at one of this fill's scenes.</summary>
    public void WriteMembers(FilledProduct product, int firstScene, string folder, OutputFormat format, IProgress<double>? progress)
    {
        if (Uncertainty is { } levels && recipe.Product.Members > 0)
        {
            var members = new MemberProduct(product, [.. levels.Select(level => level.Ensemble)], recipe.Product.Members, firstScene);
            ProductWriters.WriteMembers(members, folder, format, new(recipe.Fill.Threads, progress, run.Cancellation));
        }
    }

    public void WriteMeans(string path, IEnumerable<int> scenes) =>
        MeansTable.Write(
            path, [.. Variables.Zip(Uncertainty ?? [], (level, own) => (level.Description, level.Transform, own.Means))], scenes);

    /// <summary>Every observation comes out, on specks too, unless the product is an analysis.</summary>
    public FilledProduct ToProduct()
    {
        var addsSpecks = recipe.Product.Format != OutputFormat.Ghrsst && !recipe.Fill.ReconstructObserved && Specks.Count > 0;
        var variables =
            from variable in ByVariable
            from level in variable.Levels
            let field = addsSpecks ? Specks[level.Index].AddedTo(Result.Variables[level.Index]) : level.Product.Field
            let inOneUnit = field.WithErrorsIn(level.Product.Transform, variable.Transform)
            select level.Product with { Field = inOneUnit, Transform = variable.Transform };
        return new([.. variables], run.Provenance) { Layers = recipe.Layers, ProducerAttributes = recipe.Product.ProducerAttributes };
    }

    public FillReportInput ToReport()
    {
        ReportVariable Named(FilledLevel level) => Tables.ElementAtOrDefault(level.Index) is { } table
            ? ReportInputs.Variable(table)
            : ReportInputs.Variable(level.Product.Description);
        List<FilledLevel> shown = [.. ByVariable.SelectMany(variable => ReportInputs.ShownLevels(variable.WithSea, ByVariable.Count))];
        var variables = shown.ConvertAll(level => new FillReportVariable(
            ReportInputs.AtLevel(Named(level), level.Product.Description), level.Product.Field, level.Summary, level.Product.Transform)
        {
            HasIce = level.Product.Ice is not null,
            HasAnalysis = recipe.HasAnalysis,
        });
        var (modes, main) = (Result.Model.Modes, ByVariable[0]);
        var uncertainty = Uncertainty?[shown[0].Index];
        return new(ReportInputs.Run(run), Method, ReportInputs.Times(Descriptions[0]), variables)
        {
            Main = variables[0] with { Variable = Named(shown[0]), Summary = main.Summary, Transform = main.Transform },
            Profiles =
            [
                .. from variable in ByVariable
                   let axis = ReportInputs.Levels(variable.Description)
                   where axis is not null
                   select new LevelProfile(Named(variable.Levels[0]), axis, variable.Figures),
            ],
            SeaPixels = Result.Variables.Sum(level => (long)level.Summary.SeaPixels),
            CvCurve = Result.CvCurve,
            Sensors = [.. Sensors.Select(sensor => new ReportSensor(sensor.Name, sensor.Gain, sensor.Noise, sensor.Scenes))],
            Modes = modes with { Variables = shown.ConvertAll(level => modes.Variables[level.Index]) },
            Means = uncertainty?.Means ?? [],
            Ensemble = uncertainty?.Ensemble,
            ObservedAreReconstructed = recipe.Fill.ReconstructObserved,
        };
    }

    public FillSummary ToSummary(JobSummary written) => new(written)
    {
        Method = Method,
        Scenes = Descriptions[0].Scenes.Count,
        Modes = Result.Modes,
        IsOfStations = Tables.Count > 0,
        Variables = [.. ByVariable.Select(variable => Figures(variable, variable.Summary, variable.Transform))],
    };

    private static VariableFigures Figures(
        FilledVariable variable, VariableSummary summary, Transform transform, int? level = null) => new()
        {
            Name = variable.Description.Variable,
            ErrorUnits = Words.ErrorUnits(variable.Description.Units, transform),
            SeaPixels = summary.SeaPixels,
            CloudCover = CloudCover(summary),
            CvRms = summary.CvRms,
            Outliers = summary.Outliers,
            Level = level is { } index ? variable.Description.Levels?.Values[index] : null,
            Levels = level is null && variable.Description.Levels is not null
            ? [.. variable.Figures.Select((own, index) => Figures(variable, own.Summary, own.Transform, index))]
            : [],
        };
}
