using System.Text.Json.Nodes;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Results;
using Dineof.Cli.Settings;
using Dineof.Eofs;
using Dineof.Eofs.Steps;
using Dineof.Formats.Eofs;

namespace Dineof.Cli.Eof;

/// <summary>The content of summary.json after an analysis or a projection.</summary>
internal static class EofSummary
{
    public static JsonObject OfAnalysis(EofOutcome outcome, ResultFolder folder, Timings timings)
    {
        var result = outcome.Result;
        var json = Opening("analysis", result.Model, outcome.Sources, folder);
        json["filled_fraction"] = result.FilledFraction;
        json["fill"] = result.Fill is not { } fill ? null : new JsonObject
        {
            ["method"] = ValueParsers.Spell(outcome.Options.Fill.Method),
            ["modes"] = fill.Modes,
            ["cv_rms"] = new JsonArray([.. fill.Variables.Select(variable => JsonStyle.Number(variable.CvRms))]),
        };
        json["total_variance"] = result.TotalVariance;
        json["spectrum"] = Rows([.. EofColumn.Spectrum(result, null)]);
        json["forecast"] = outcome.Forecast is { } forecast ? Rows([.. EofColumn.Hindcast(forecast)]) : null;
        return Closed(json, outcome.Settings.ToJson(), folder, timings);
    }

    public static JsonObject OfProjection(
        Projected projected, IReadOnlyList<EofSource> sources, SettingValues settings, ResultFolder folder, Timings timings)
    {
        var json = Opening("projection", projected.Pcs.Model, sources, folder);
        json["filled_fraction"] = 1 - projected.ClearFractions.Average();
        return Closed(json, settings.ToJson(settings.Settings.Except(EofSettings.Analysis)), folder, timings);
    }

    private static JsonObject Opening(string method, EofModel model, IReadOnlyList<EofSource> sources, ResultFolder folder)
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
            ["version"] = folder.Provenance.Version,
            ["created"] = JsonStyle.Time(folder.Provenance.Created),
            ["inputs"] = JsonStyle.Texts(folder.Provenance.Inputs),
            ["method"] = method,
            ["scenes"] = scenes.Count,
            ["first_time"] = JsonStyle.Time(scenes[0].Time),
            ["last_time"] = JsonStyle.Time(scenes[^1].Time),
            ["modes"] = model.Count,
            ["variables"] = new JsonArray([.. variables]),
        };
    }

    private static JsonObject Closed(JsonObject json, JsonObject settings, ResultFolder folder, Timings timings)
    {
        json["settings"] = settings;
        json["warnings"] = JsonStyle.Texts(folder.Warnings);
        json["timings"] = timings.ToJson();
        return json;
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
