using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Fill;

/// <summary>A fill's figures in summary.json. The main variable's stand at the top level, and again first among the variables.</summary>
internal static class FillSummaryJson
{
    public static JsonObject Of(FinishedFill fill)
    {
        var result = fill.Result;
        var scenes = fill.Descriptions[0].Scenes;
        var variables = fill.Variables.Zip(result.Variables, (variable, filled) => Figures(variable, filled.Summary)).ToArray();
        var json = new JsonObject
        {
            ["method"] = fill.Method,
            ["algebra"] = About.Algebra,
            ["scenes"] = scenes.Count,
            ["first_time"] = JsonStyle.Time(scenes[0].Time),
            ["last_time"] = JsonStyle.Time(scenes[^1].Time),
            ["modes"] = result.Modes,
        };
        foreach (var (name, figure) in variables[0])
        {
            json[name] = figure?.DeepClone();
        }

        json["variance_explained"] = new JsonArray([.. result.Model.Modes.VarianceExplained.Select(JsonStyle.Number)]);
        json["cv_curve"] = new JsonArray([.. result.CvCurve.Select(Point)]);
        json["chosen"] = new JsonObject(result.Chosen.Select(choice => KeyValuePair.Create(choice.Key, JsonStyle.Number(choice.Value))));
        json["unconstrained_scenes"] = new JsonArray([.. result.UnconstrainedScenes.Select(scene => JsonValue.Create(scene))]);
        json["variables"] = new JsonArray(variables);
        return json.With("sensors", SensorFigures.ToJson(fill.Sensors))
            .WithList("stations", fill.Tables is [var main, ..] ? main.Stations : []);
    }

    private static JsonObject Point(CvPoint point) =>
        new() { ["modes"] = point.Modes, ["rms"] = JsonStyle.Number(point.Rms), ["iterations"] = point.Iterations };

    private static JsonObject Figures(ProductVariable variable, VariableSummary summary) => new()
    {
        ["variable"] = variable.Description.Variable,
        ["units"] = variable.Description.Units,
        ["transform"] = ValueParsers.Spell(variable.Transform),
        ["error_units"] = variable.Transform == Transform.Log ? "log10" : variable.Description.Units,
        ["rows"] = variable.Field.Rows,
        ["columns"] = variable.Field.Columns,
        ["sea_pixels"] = summary.SeaPixels,
        ["cloud_cover"] = JsonStyle.Number(FinishedFill.CloudCover(summary)),
        ["observed"] = summary.Observed,
        ["filled"] = summary.Filled,
        ["outliers"] = summary.Outliers,
        ["withheld"] = summary.Withheld,
        ["cv_rms"] = JsonStyle.Number(summary.CvRms),
        ["gap_error"] = JsonStyle.Number(summary.GapError),
        ["noise"] = JsonStyle.Number(summary.Noise),
        ["noise_inflation"] = JsonStyle.Number(summary.NoiseInflation),
        ["oi_distance"] = JsonStyle.Number(summary.OiDistance),
    };
}
