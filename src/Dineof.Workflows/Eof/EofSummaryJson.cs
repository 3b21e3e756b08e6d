using System.Text.Json.Serialization;
using Dineof.Common;
using Dineof.Eofs;
using Dineof.Formats.Eofs;
using static Dineof.Common.JsonStyle;

namespace Dineof.Workflows.Eof;

/// <summary>The figures in summary.json after a projection, which an analysis has too.</summary>
internal class EofSummaryJson(string method, EofModel model, IReadOnlyList<EofSource> sources, double filledFraction)
{
    public string Method => method;
    public int Scenes => sources[0].Description.Scenes.Count;
    public string? FirstTime => Time(sources[0].Description.Scenes[0].Time);
    public string? LastTime => Time(sources[0].Description.Scenes[^1].Time);
    public int Modes => model.Count;
    public double FilledFraction => filledFraction;

    public IEnumerable<Source> Variables => sources.Zip(model.Layout.Variables, (source, prepared) => new Source(
        source.Description.Variable,
        source.Description.Units,
        ValueParsers.Spell(prepared.Transform),
        prepared.Pixels.Length,
        source.Table?.Stations));

    internal sealed record Source(string Variable, string? Units, string Transform, int SeaPixels, IReadOnlyList<string>? Stations);
}

internal sealed class AnalysisJson(FinishedAnalysis analysis)
    : EofSummaryJson("analysis", analysis.Result.Model, analysis.Sources, analysis.Result.FilledFraction)
{
    public GapFill? Fill => analysis.Result.Fill is { } fill
        ? new(ValueParsers.Spell(analysis.Options.Fill.Method), fill.Modes, fill.Variables.Select(variable => Number(variable.CvRms)))
        : null;

    public double TotalVariance => analysis.Result.TotalVariance;
    public IEnumerable<Dictionary<string, object?>> Spectrum => Rows([.. EofColumn.Spectrum(analysis.Result, null)]);
    public IEnumerable<Dictionary<string, object?>>? Forecast => analysis.Forecast is { } made ? Rows([.. EofColumn.Hindcast(made)]) : null;

    private static IEnumerable<Dictionary<string, object?>> Rows(EofColumn[] columns) => columns[0].Values.Select((_, row) =>
        columns.ToDictionary(column => column.Name, column => column.Values[row] is double figure ? Number(figure) : column.Values[row]));

    internal sealed record GapFill(string Method, int Modes, IEnumerable<double?> CvRms);
}

/// <summary>Each property above becomes a key, such as <c>total_variance</c>.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(AnalysisJson))]
[JsonSerializable(typeof(EofSummaryJson))]
[JsonSerializable(typeof(bool))]
internal sealed partial class EofJsonContext : JsonSerializerContext;
