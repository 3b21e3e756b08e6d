using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Formats.InSitu;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Workflows.Validate;

/// <summary>The figures in validation.json.</summary>
internal static class ValidationJson
{
    public static JsonObject Of(FinishedValidation validation)
    {
        var (result, description) = (validation.Result, validation.Description);
        return new()
        {
            ["variable"] = description.Variable,
            ["error_units"] = validation.Transform == Transform.Log ? "log10" : description.Units,
            ["best_method"] = result.Best.Method.Key(),
            ["cover_before"] = result.CoverBefore,
            ["cover_after"] = result.CoverAfter,
            ["repeats"] = List(result.Repeats.Select((repeat, index) => new JsonObject
            {
                ["seed"] = repeat.Seed,
                ["hidden"] = repeat.Hidden.Count,
                ["mask"] = $"{MaskFile.Name}#{MaskFile.Variable(index)}",
            })),
            ["scenes"] = List(result.Scenes.Select(scene => Join(
                Scene(description, scene), new() { ["cover_before"] = scene.CoverBefore, ["cover_after"] = scene.CoverAfter }))),
            ["methods"] = new JsonObject(result.Methods.Select(method => Named(method.Method.Key(), Method(method, validation)))),
            ["in_situ"] = validation.InSitu is var (matches, scores) ? InSitu(matches, scores) : null,
        };
    }

    private static JsonObject Method(MethodScores method, FinishedValidation validation) => Join(Figures(method.Overall), new()
    {
        ["seconds"] = method.Seconds,
        ["crps"] = JsonStyle.Number(method.Members?.Crps ?? double.NaN),
        ["coverage"] = List(Scores.CoverageLevels.Select(level =>
            new JsonObject { ["stated"] = level, ["found"] = JsonStyle.Number(method.Overall.Coverage(level)) })),
        ["by_repeat"] = List(method.ByRepeat.Select(repeat =>
            Join(new() { ["modes"] = repeat.Modes, ["seconds"] = repeat.Seconds }, Figures(repeat.Scores)))),
        ["by_scene"] = List(
            validation.Result.Scenes.Zip(method.ByScene, (scene, scores) => Join(Scene(validation.Description, scene), Figures(scores)))),
        ["by_distance"] = List(
            CloudDepth.Classes.Zip(method.ByDepth, (pixels, scores) => Join(new() { ["pixels"] = pixels }, Figures(scores)))),
        ["by_gap_length"] = List(
            CloudDepth.Classes.Zip(method.ByGapLength, (steps, scores) => Join(new() { ["steps"] = steps }, Figures(scores)))),
        ["members"] = method.Members is { } members ? Members(members) : null,
    });

    private static JsonObject Members(MemberScores members) => new()
    {
        ["count"] = members.Members,
        ["rank_histogram"] = new JsonArray([.. members.Ranks.Select(JsonStyle.Number)]),
        ["variogram"] = List(members.Variograms.Select(lag => new JsonObject
        {
            ["pixels"] = lag.Pixels,
            ["truth"] = lag.Truth,
            ["fill"] = JsonStyle.Number(lag.Fill),
            ["members"] = JsonStyle.Number(lag.Members),
        })),
    };

    private static JsonObject InSitu(InSituMatches matches, MatchUpResult scores) => new()
    {
        ["rows"] = matches.MatchUps.Count + matches.Unused.Sum(unused => unused.Rows),
        ["used"] = matches.MatchUps.Count,
        ["unused"] = new JsonObject(matches.Unused.Select(unused =>
            Named(unused.Reason.Key, new JsonObject { ["rows"] = unused.Rows, ["first_line"] = unused.FirstLine }))),
        ["notes"] = JsonStyle.Texts(matches.Notes),
        ["clear_before"] = Figures(scores.ClearBefore),
        ["clear_after"] = new JsonObject(scores.Methods.Select(method => Named(method.Method.Key(), Figures(method.ClearAfter)))),
        ["cloudy"] = new JsonObject(scores.Methods.Select(method => Named(method.Method.Key(), Figures(method.Cloudy)))),
    };

    private static JsonObject Scene(SeriesDescription description, CloudedScene scene) => new()
    {
        ["scene"] = scene.Scene,
        ["time"] = description.Scenes[scene.Scene].Time is { } time ? CfAttributes.Iso(time) : null,
    };

    private static JsonObject Figures(Scores scores) => new()
    {
        ["count"] = scores.Count,
        ["rms"] = JsonStyle.Number(scores.Rms),
        ["bias"] = JsonStyle.Number(scores.Bias),
        ["mae"] = JsonStyle.Number(scores.Mae),
        ["correlation"] = JsonStyle.Number(scores.Correlation),
        ["stated_error"] = JsonStyle.Number(scores.StatedError),
        ["coverage_95"] = JsonStyle.Number(scores.Coverage95),
    };

    private static JsonObject Join(JsonObject first, JsonObject second) =>
        new(first.Concat(second).Select(item => Named(item.Key, item.Value?.DeepClone())));

    private static KeyValuePair<string, JsonNode?> Named(string name, JsonNode? node) => new(name, node);

    private static JsonArray List(IEnumerable<JsonNode> nodes) => new([.. nodes]);
}
