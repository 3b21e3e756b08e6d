using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Scenes;
using Dineof.Tiling;

namespace Dineof.Workflows.Running;

/// <summary>
/// Writes options down as outputs, tile plans and the daily state record them, which is the form of the command's settings file.
/// The keys, their order and their spelling are part of those formats. A daily job refits when its record changes, so an option that
/// is added later must be left out at its default.
/// </summary>
internal static class SettingsRecord
{
    public const string AutoTransform = "auto";

    /// <summary>Adds a key, unless its value is null.</summary>
    public static JsonObject With(this JsonObject record, string key, JsonNode? value)
    {
        if (value is not null)
        {
            record[key] = value;
        }

        return record;
    }

    public static JsonObject With<T>(this JsonObject record, string key, T? choice)
        where T : struct, Enum => record.With(key, choice is { } chosen ? ValueParsers.Spell(chosen) : null);

    /// <summary>Adds a list, unless it is empty.</summary>
    public static JsonObject WithList(this JsonObject record, string key, IEnumerable<string> items) =>
        record.With(key, JsonStyle.Texts(items) is { Count: > 0 } list ? list : null);

    /// <summary>A copy that lacks some keys.</summary>
    public static JsonObject Without(this JsonObject record, params string[] keys) =>
        new(record.ExceptBy(keys, item => item.Key).Select(item => KeyValuePair.Create(item.Key, item.Value?.DeepClone())));

    public static JsonObject Reading(InputOptions input) => new JsonObject()
        .WithList("input", input.Paths)
        .With("variable", input.Variable)
        .With("mask", input.Mask)
        .With("bbox", input.Box is { } box ? $"{box.West},{box.South},{box.East},{box.North}" : null)
        .With("from", Time(input.From, TimeOnly.MinValue))
        .With("to", Time(input.To, TimeOnly.MaxValue))
        .WithScreening(input)
        .With("merge-duplicates", input.MergeDuplicates)
        .WithObservations(input);

    public static JsonObject WithObservations(this JsonObject record, InputOptions input) => record
        .With("grid", input.Grid is { } grid ? $"{grid.West},{grid.South},{grid.East},{grid.North},{grid.Step}" : null)
        .With("step", input.Step)
        .With("passes", input.Passes == Passes.All ? null : ValueParsers.Spell(input.Passes))
        .WithList("sensor", input.Sensors.Select(sensor => $"{sensor.Name}={sensor.Path}"))
        .WithList(
            "sensor-passes",
            input.Sensors.Select(one => one.Passes is { } passes ? $"{one.Name}={ValueParsers.Spell(passes)}" : null).OfType<string>())
        .With("ice", input.Ice)
        .With("freezing-point", input.FreezingPoint);

    public static JsonObject WithScreening(this JsonObject record, InputOptions input) => record
        .With("min-quality", input.MinQuality)
        .With("sses-bias", input.SubtractBias)
        .With("keep-ice", input.KeepIce)
        .WithList("quality", input.QualityRules)
        .With("missing-value", input.MissingValues.Count == 0 ? null : new JsonArray([.. input.MissingValues.Select(JsonStyle.Number)]))
        .With("ignore-valid-range", input.IgnoreValidRange ? true : null)
        .With("as-declared", input.AsDeclared ? true : null)
        .With("level", input.Level);

    public static JsonObject WithOutput(this JsonObject record, OutputOptions output) =>
        record.With("output", output.Folder).With("overwrite", output.Overwrite).With("no-report", !output.Report);

    public static JsonObject WithProduct(this JsonObject record, ProductOptions product) => record
        .With("format", product.Format)
        .With("oi-analysis", product.OiAnalysis)
        .With("oi-error", product.OiError)
        .With("members", product.Members > 0 ? product.Members : null)
        .With("regions", product.Regions)
        .WithList("attribute", product.Attributes.Select(attribute => $"{attribute.Key}={attribute.Value}"));

    public static JsonObject WithFilling(this JsonObject record, FillOptions fill, InputOptions input) => record
        .With("method", ValueParsers.Spell(fill.Method))
        .With("transform", Spell(input.Transform))
        .With("cv", input.CrossValidationMask ?? ValueParsers.Spell(fill.CrossValidation))
        .With("max-modes", fill.MaxModes)
        .With("modes", fill.Modes)
        .With("filter-alpha", fill.FilterAlpha)
        .With("filter-steps", fill.FilterSteps)
        .With("min-clear", fill.MinClearFraction)
        .With("cycle", fill.Cycle == MeanCycle.Auto ? null : ValueParsers.Spell(fill.Cycle))
        .With("background", input.Background)
        .With("min-seen", input.MinSeen > 0 ? input.MinSeen : null)
        .With("min-value", input.Minimum)
        .With("max-value", input.Maximum)
        .With("reconstruct-observed", fill.ReconstructObserved)
        .With("outliers", ValueParsers.Spell(fill.Outliers.Action))
        .With("outlier-weights", $"{fill.Outliers.EofWeight},{fill.Outliers.MedianWeight},{fill.Outliers.ProximityWeight}")
        .With("outlier-threshold", fill.Outliers.Threshold)
        .With("seed", fill.Seed)
        .With("threads", fill.Threads);

    public static JsonObject WithFurther(this JsonObject record, IReadOnlyList<FurtherInput> further) => record
        .WithList("with", further.Select(input => input.Path))
        .WithFurtherTransforms(further)
        .WithList("with-mask", further.Any(input => input.Mask is not null) ? further.Select(input => input.Mask ?? "none") : []);

    public static JsonObject WithFurtherTransforms(this JsonObject record, IReadOnlyList<FurtherInput> further)
    {
        var transforms = further.Select(input => Spell(input.Transform));
        return record.WithList("with-transform", further.Any(input => input.Transform is not null) ? transforms : []);
    }

    public static JsonObject WithTiles(this JsonObject record, TileOptions tiles) => record
        .With("tile-size", tiles.Size)
        .With("tile-overlap", tiles.Overlap)
        .With("time-window", tiles.TimeWindow)
        .With("time-overlap", tiles.TimeOverlap);

    public static JsonObject WithTables(this JsonObject record, InputOptions input) => record
        .With("station-column", input.StationColumn)
        .With("date-order", ValueParsers.Spell(input.DateOrder));

    private static string Spell(Transform? transform) => transform is { } given ? ValueParsers.Spell(given) : AutoTransform;

    /// <summary>A date alone, where that stands for the same instant.</summary>
    private static string? Time(DateTime? time, TimeOnly timeOfBareDate) => time switch
    {
        null => null,
        { } instant when TimeOnly.FromDateTime(instant) == timeOfBareDate => $"{instant:yyyy-MM-dd}",
        _ => $"{time:yyyy-MM-dd'T'HH:mm:ss.FFFFFFF}Z",
    };
}
