using System.Text.Json.Nodes;
using Dineof.Formats.Tiles;
using Dineof.Workflows.Fill;

namespace Dineof.Workflows.Planning;

/// <summary>Turns the settings that a plan stores back into its job.</summary>
internal static class PlannedSettings
{
    public static FillJob ToJob(PlanFile file)
    {
        var rows = PlanSettings.All;
        if (file.Settings.Select(item => item.Key).Except(rows.Select(row => row.Key)).FirstOrDefault() is { } unknown)
        {
            throw file.Refuse($"the plan has a setting \"{unknown}\" that this Dineof does not know.");
        }

        try
        {
            var texts = rows.DistinctBy(row => row.Key).ToDictionary(row => row.Key, row => Texts(row, file.Settings[row.Key]));
            return rows.FirstOrDefault(row => row.IsRequired && texts[row.Key] is []) is { } lost
                ? throw file.Refuse($"the plan has lost its \"{lost.Key}\".")
                : InFormat(file.Version, FillSettings.OfPlan.ToJob(key => texts[key]));
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or InvalidInputException { Path: null })
        {
            throw file.Refuse("the plan's settings are damaged.", error);
        }
    }

    /// <summary>
    /// What a job's settings meant in a plan of some format. Before the third nothing was inferred, and tiles overlapped by half.
    /// Those that are still to be filled must fit those that are finished.
    /// </summary>
    public static FillJob InFormat(int version, FillJob job) => version >= 3 ? job : job with
    {
        Input = job.Input.WithNoTransformByDefault() with
        {
            AsDeclared = true,
            Ice = job.Input.Ice ?? (job.Input.IsComposited ? null : "none"),
        },
        Tiles = job.Tiles with { Overlap = job.Tiles.Overlap ?? (job.Tiles.Size is { } size ? Math.Min(size / 2, 64) : null) },
    };

    private static string[] Texts(OptionRow row, JsonNode? value) =>
        value is null ? [] : row.Form.IsList ? [.. value.AsArray().Select(item => $"{item}")] : [$"{value}"];
}
