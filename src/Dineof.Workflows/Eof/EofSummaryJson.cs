using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Eofs;
using Dineof.Eofs.Steps;
using Dineof.Formats.Eofs;

namespace Dineof.Workflows.Eof;

/// <summary>The figures in summary.json after an analysis or a projection.</summary>
internal static class EofSummaryJson
{
    public static JsonObject OfAnalysis(FinishedAnalysis analysis)
    {
        var result = analysis.Result;
        var json = Opening("analysis", result.Model, analysis.Sources);
        json["filled_fraction"] = result.FilledFraction;
        json["fill"] = result.Fill is not { } fill ? null : new JsonObject
        {
            ["method"] = ValueParsers.Spell(analysis.Options.Fill.Method),
            ["modes"] = fill.Modes,
            ["cv_rms"] = new JsonArray([.. fill.Variables.Select(variable => JsonStyle.Number(variable.CvRms))]),
        };
        json["total_variance"] = result.TotalVariance;
        json["spectrum"] = Rows([.. EofColumn.Spectrum(result, null)]);
        json["forecast"] = analysis.Forecast is { } forecast ? Rows([.. EofColumn.Hindcast(forecast)]) : null;
        return json;
    }

    public static JsonObject OfProjection(Projected projected, IReadOnlyList<EofSource> sources)
    {
        var json = Opening("projection", projected.Pcs.Model, sources);
        json["filled_fraction"] = 1 - projected.ClearFractions.Average();
        return json;
    }

    private static JsonObject Opening(string method, EofModel model, IReadOnlyList<EofSource> sources)
    {
        var scenes = sources[0].Description.Scenes;
        var variables = sources.Zip(model.Layout.Variables, (source, preparation) => new JsonObject
        {
            ["variable"] = source.Description.Variable,
            ["units"] = source.Description.Units,
            ["transform"] = ValueParsers.Spell(preparation.Transform),
            ["sea_pixels"] = preparation.Pixels.Length,
            ["stations"] = source.Table is { } table ? JsonStyle.Texts(table.Stations) : null,
        });
        return new()
        {
            ["method"] = method,
            ["scenes"] = scenes.Count,
            ["first_time"] = JsonStyle.Time(scenes[0].Time),
            ["last_time"] = JsonStyle.Time(scenes[^1].Time),
            ["modes"] = model.Count,
            ["variables"] = new JsonArray([.. variables]),
        };
    }

    private static JsonArray Rows(EofColumn[] columns) => new(
        [.. columns[0].Values.Select(
            (_, row) => new JsonObject(columns.Select(column => KeyValuePair.Create(column.Name, Node(column.Values[row])))))]);

    private static JsonNode? Node(object value) => value switch
    {
        bool flag => flag,
        int count => count,
        _ => JsonStyle.Number((double)value),
    };
}
