using System.Text.Json.Serialization;
using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Workflows.Observations;
using static Dineof.Common.JsonStyle;

namespace Dineof.Workflows.Fill;

/// <summary>A fill's figures in summary.json. The main variable's stand at the top level, and again first among the variables.</summary>
internal sealed class FillSummaryJson(FinishedFill fill) : VariableJson(fill.ByVariable[0])
{
    public string Method => fill.Method;
    public string Algebra { get; } = About.Algebra;
    public int Scenes => fill.Descriptions[0].Scenes.Count;
    public string? FirstTime => Time(fill.Descriptions[0].Scenes[0].Time);
    public string? LastTime => Time(fill.Descriptions[0].Scenes[^1].Time);
    public int Modes => fill.Result.Modes;
    public IEnumerable<double?> VarianceExplained => fill.Result.Model.Modes.VarianceExplained.Select(share => Number(share));
    public IEnumerable<CurvePoint> CvCurve => fill.Result.CvCurve.Select(at => new CurvePoint(at.Modes, Number(at.Rms), at.Iterations));
    public Dictionary<string, double?> Chosen => fill.Result.Chosen.ToDictionary(choice => choice.Key, choice => Number(choice.Value));
    public IReadOnlyList<int> UnconstrainedScenes => fill.Result.UnconstrainedScenes;

    public IEnumerable<VariableJson> Variables =>
        fill.ByVariable.Select(variable => new VariableJson(variable));

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<Sensor>? Sensors => fill.Sensors.Count > 0 ? fill.Sensors.Select(sensor => new Sensor(sensor)) : null;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Stations => fill.Tables is [var main, ..] ? main.Stations : null;

    internal sealed record CurvePoint(int Modes, double? Rms, int Iterations);

    /// <summary>A further sensor. Its figures are in the transform's units.</summary>
    internal sealed class Sensor(CalibratedSensor sensor)
    {
        public string Name => sensor.Name;
        public double? Offset => Number(sensor.Total.Offset);
        public double? Gain => Number(sensor.Gain);
        public double? Noise => Number(sensor.Noise);
        public string Calibration => ValueParsers.Spell(sensor.Basis);
        public long Observed => sensor.Total.Seen;
        public long Shared => sensor.Total.Shared;
        public long Used => sensor.Total.Used;
        public IEnumerable<double?> Offsets => sensor.Scenes.Select(scene => Number(scene.Offset));
    }
}

/// <summary>A variable's figures, over all its levels.</summary>
internal class VariableJson(FilledVariable variable) : FiguresJson(variable.Summary, variable.Transform, variable.Description.Units)
{
    /// <summary>Before the keys of the base class.</summary>
    private const int First = -1;

    [JsonPropertyOrder(First)]
    public string Variable => variable.Description.Variable;

    [JsonPropertyOrder(First)]
    public string? Units => variable.Description.Units;

    public int Rows => variable.Levels[0].Product.Field.Rows;

    public int Columns => variable.Levels[0].Product.Field.Columns;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? LevelAxis => variable.Description.Levels?.Axis.Name;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<LevelJson>? Levels =>
        variable.Description.Levels?.Values.Zip(variable.Levels, (value, level) => new LevelJson(value, level));
}

internal sealed class LevelJson(double value, FilledLevel level)
    : FiguresJson(level.Summary, level.Product.Transform, level.Product.Description.Units)
{
    public double Level => value;
}

internal class FiguresJson(VariableSummary summary, Transform transform, string? units)
{
    public string Transform => ValueParsers.Spell(transform);

    public string? ErrorUnits => transform == Scenes.Transform.Log ? "log10" : units;
    public int SeaPixels => summary.SeaPixels;
    public double? CloudCover => Number(FinishedFill.CloudCover(summary));
    public long Observed => summary.Observed;
    public long Filled => summary.Filled;
    public long Outliers => summary.Outliers;
    public long Withheld => summary.Withheld;
    public double? CvRms => Number(summary.CvRms);
    public double? GapError => Number(summary.GapError);
    public double? Noise => Number(summary.Noise);
    public double? NoiseInflation => Number(summary.NoiseInflation);
    public double? OiDistance => Number(summary.OiDistance);
}

/// <summary>Each property above becomes a key, such as <c>cv_rms</c>.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(FillSummaryJson))]
internal sealed partial class FillJsonContext : JsonSerializerContext;
