using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Tiles;
using Dineof.Outliers;
using Dineof.Scenes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Planning;

/// <summary>Turns the settings that a plan stores back into its job: the inverse of <see cref="FillJob.Settings"/>.</summary>
internal sealed class PlannedSettings
{
    private readonly JsonObject _settings;
    private readonly HashSet<string> _unread;

    private PlannedSettings(JsonObject settings)
    {
        _settings = settings;
        _unread = [.. settings.Select(item => item.Key)];
    }

    public static FillJob ToJob(PlanFile file)
    {
        var reader = new PlannedSettings(file.Settings);
        try
        {
            var job = reader.ReadJob();
            return reader._unread.FirstOrDefault() is { } unknown
                ? throw file.Refuse($"the plan has a setting \"{unknown}\" that this Dineof does not know.")
                : InFormat(file.Version, job);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw file.Refuse("the plan's settings are damaged.", error);
        }
        catch (KeyNotFoundException lost)
        {
            throw file.Refuse($"the plan has lost its \"{lost.Message}\".", lost);
        }
    }

    private static KeyValuePair<string, string> Pair(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value] ? new(name, value) : throw new FormatException();

    /// <summary>
    /// What a job's settings meant in a plan of some format. Before the third nothing was inferred, and the tiles that are still to be
    /// filled must fit those that are finished.
    /// </summary>
    public static FillJob InFormat(int version, FillJob job) => version >= 3 ? job : job with
    {
        Input = job.Input.WithNoTransformByDefault() with
        {
            AsDeclared = true,
            Ice = job.Input.Ice ?? (job.Input.IsComposited ? null : "none"),
        },
    };

    private FillJob ReadJob()
    {
        var input = ReadInput();
        var output = new OutputOptions(Text("output") ?? throw new KeyNotFoundException("output"))
        {
            Overwrite = Flag("overwrite"),
            Report = !Flag("no-report"),
        };
        return new(input, output)
        {
            Fill = ReadFill(),
            Product = new()
            {
                Format = Choice<OutputFormat>("format"),
                OiAnalysis = Flag("oi-analysis"),
                OiError = Flag("oi-error"),
                Members = Integer("members") ?? 0,
                Regions = Text("regions"),
                Attributes = [.. Texts("attribute").Select(Pair)],
            },
            Tiles = new()
            {
                Size = Integer("tile-size"),
                Overlap = Integer("tile-overlap"),
                TimeWindow = Integer("time-window"),
                TimeOverlap = Integer("time-overlap"),
            },
        };
    }

    private static Transform? TransformOf(string? text) =>
        text is null or SettingsRecord.AutoTransform ? null : ValueParsers.Choice<Transform>(text);

    private InputOptions ReadInput() => new(Texts("input") is [_, ..] paths ? paths : throw new KeyNotFoundException("input"))
    {
        Variable = Text("variable"),
        Mask = Text("mask"),
        Box = Numbers("bbox", "W,S,E,N") is [var west, var south, var east, var north] ? new(west, south, east, north) : null,
        From = Text("from") is { } from ? ValueParsers.Time(from, TimeOnly.MinValue) : null,
        To = Text("to") is { } to ? ValueParsers.Time(to, TimeOnly.MaxValue) : null,
        MinQuality = Integer("min-quality"),
        SubtractBias = Flag("sses-bias"),
        KeepIce = Flag("keep-ice"),
        MissingValues = [.. Texts("missing-value").Select(text => ValueParsers.Number(text))],
        IgnoreValidRange = Flag("ignore-valid-range"),
        AsDeclared = Flag("as-declared"),
        QualityRules = Texts("quality"),
        Level = Number("level"),
        MergeDuplicates = Flag("merge-duplicates"),
        Transform = TransformOf(Text("transform")),
        Background = Text("background"),
        MinSeen = Number("min-seen") ?? 0,
        Minimum = Number("min-value"),
        Maximum = Number("max-value"),
        CrossValidationMask = DrawnCrossValidation() is null ? Text("cv") : null,
        With = ReadFurther(),
        Grid = Numbers("grid", "W,S,E,N,STEP") is { } grid ? new(grid[0], grid[1], grid[2], grid[3], grid[4]) : null,
        Step = Text("step"),
        Passes = Choice<Passes>("passes") ?? Passes.All,
        Sensors = ReadSensors(),
        Ice = Text("ice"),
        FreezingPoint = Number("freezing-point"),
    };

    private List<SensorInput> ReadSensors()
    {
        var passes = Texts("sensor-passes").Select(Pair).ToLookup(pair => pair.Key, pair => pair.Value);
        Passes? PassesOf(string name) => passes[name].LastOrDefault() is { } text ? ValueParsers.Choice<Passes>(text) : null;
        return [.. Texts("sensor").Select(Pair).Select(one => new SensorInput(one.Key, one.Value) { Passes = PassesOf(one.Key) })];
    }

    private List<FurtherInput> ReadFurther()
    {
        var transforms = Texts("with-transform");
        var masks = Texts("with-mask");
        return
        [
            .. Texts("with").Select((path, index) => new FurtherInput(path)
            {
                Transform = TransformOf(transforms.ElementAtOrDefault(index)),
                Mask = masks.ElementAtOrDefault(index) is { } mask && ValueParsers.Fold(mask) != "none" ? mask : null,
            }),
        ];
    }

    private FillOptions ReadFill()
    {
        var usual = new FillOptions();
        var weights = Numbers("outlier-weights", "EOF,MEDIAN,PROXIMITY");
        return new()
        {
            Method = Choice<FillMethod>("method") ?? usual.Method,
            CrossValidation = DrawnCrossValidation() ?? usual.CrossValidation,
            MaxModes = Integer("max-modes") ?? usual.MaxModes,
            Modes = Integer("modes"),
            FilterAlpha = Number("filter-alpha"),
            FilterSteps = Integer("filter-steps") ?? usual.FilterSteps,
            MinClearFraction = Number("min-clear") ?? usual.MinClearFraction,
            Cycle = Choice<MeanCycle>("cycle") ?? usual.Cycle,
            ReconstructObserved = Flag("reconstruct-observed"),
            Outliers = new()
            {
                Action = Choice<OutlierAction>("outliers") ?? usual.Outliers.Action,
                EofWeight = weights?[0] ?? usual.Outliers.EofWeight,
                MedianWeight = weights?[1] ?? usual.Outliers.MedianWeight,
                ProximityWeight = weights?[2] ?? usual.Outliers.ProximityWeight,
                Threshold = Number("outlier-threshold") ?? usual.Outliers.Threshold,
            },
            Seed = Integer("seed") ?? usual.Seed,
            Threads = Integer("threads") ?? usual.Threads,
        };
    }

    /// <summary>Null where the setting names a mask.</summary>
    private CrossValidation? DrawnCrossValidation() =>
        ValueParsers.Spellings<CrossValidation>().Contains(Text("cv")?.ToLowerInvariant()) ? Choice<CrossValidation>("cv") : null;

    private JsonNode? Node(string key)
    {
        _unread.Remove(key);
        return _settings[key];
    }

    private string? Text(string key) => Node(key)?.ToString();

    private List<string> Texts(string key) => [.. Node(key)?.AsArray().Select(item => $"{item}") ?? []];

    private bool Flag(string key) => Text(key) is { } text && ValueParsers.Flag(text);

    private int? Integer(string key) => Text(key) is { } text ? ValueParsers.Integer(text, int.MinValue, int.MaxValue) : null;

    private double? Number(string key) => Text(key) is { } text ? ValueParsers.Number(text) : null;

    private double[]? Numbers(string key, string form) => Text(key) is { } text ? ValueParsers.Numbers(text, form) : null;

    private T? Choice<T>(string key)
        where T : struct, Enum => Text(key) is { } text ? ValueParsers.Choice<T>(text) : null;
}
