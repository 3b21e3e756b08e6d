using System.Text.Json.Nodes;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Filling;
using Dineof.Formats.Writing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Cli.Fill;

/// <summary>The content of summary.json. The main variable's figures stand at the top level, and again first among the variables.</summary>
internal static class SummaryJson
{
    public static JsonObject Of(FinishedFill outcome, Timings timings)
    {
        var result = outcome.Result;
        var scenes = outcome.Descriptions[0].Scenes;
        var variables = outcome.Variables.Zip(result.Variables, (variable, filled) => Figures(variable, filled.Summary)).ToArray();
        var json = new JsonObject
        {
            ["version"] = outcome.Provenance.Version,
            ["created"] = JsonStyle.Time(outcome.Provenance.Created),
            ["inputs"] = JsonStyle.Texts(outcome.Provenance.Inputs),
            ["method"] = outcome.Method,
            ["algebra"] = DenseAlgebra.ProviderName,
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
        json["settings"] = outcome.Settings.ToJson();
        json["warnings"] = JsonStyle.Texts(outcome.Warnings);
        json["timings"] = timings.ToJson();
        return json;
    }

    /// <summary>The units of a variable's errors.</summary>
    public static string? ErrorUnits(ProductVariable variable) => variable.Transform == Transform.Log
        ? "log10"
        : variable.Description.Units;

    public static double CloudCover(VariableSummary summary) => 1 - summary.ClearFractions.Average();

    private static JsonObject Point(CvPoint point) =>
        new() { ["modes"] = point.Modes, ["rms"] = JsonStyle.Number(point.Rms), ["iterations"] = point.Iterations };

    private static JsonObject Figures(ProductVariable variable, VariableSummary summary) => new()
    {
        ["variable"] = variable.Description.Variable,
        ["units"] = variable.Description.Units,
        ["transform"] = ValueParsers.Spell(variable.Transform),
        ["error_units"] = ErrorUnits(variable),
        ["rows"] = variable.Field.Rows,
        ["columns"] = variable.Field.Columns,
        ["sea_pixels"] = summary.SeaPixels,
        ["cloud_cover"] = JsonStyle.Number(CloudCover(summary)),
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
