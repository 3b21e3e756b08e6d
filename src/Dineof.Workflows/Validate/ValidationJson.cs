using System.Text.Json.Serialization;
using Dineof.Formats.InSitu;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Validation;
using static Dineof.Common.JsonStyle;

namespace Dineof.Workflows.Validate;

/// <summary>The figures in validation.json.</summary>
internal sealed class ValidationJson(FinishedValidation validation)
{
    public string Variable => validation.Description.Variable;
    public string? ErrorUnits => validation.Transform == Transform.Log ? "log10" : validation.Description.Units;
    public string BestMethod => validation.Result.Best.Method.Key();
    public double CoverBefore => validation.Result.CoverBefore;
    public double CoverAfter => validation.Result.CoverAfter;

    public Leak? Leaks => validation.Result.LeakSign == 0 ? null : new(validation.Result.Leaked, validation.Result.LeakSign);

    public IEnumerable<Repeat> Repeats => validation.Result.Repeats.Select((repeat, index) => new Repeat(
        repeat.Seed,
        repeat.Hidden.Count,
        validation.Table is null ? $"{MaskFile.Name}#{MaskFile.Variable(index)}" : MaskFile.NameForStations));

    public IEnumerable<SceneCover> Scenes => validation.Result.Scenes.Select(scene => new SceneCover(
        scene.Scene,
        validation.Description.Scenes[scene.Scene].Time is { } time ? CfAttributes.Iso(time) : null,
        scene.CoverBefore,
        scene.CoverAfter));

    public Dictionary<string, Method> Methods =>
        validation.Result.Methods.ToDictionary(
            method => method.Method.Key(), method => new Method(method, Scenes, validation.Description.Levels, validation.Table is null));

    public MatchUps? InSitu => validation.InSitu is var (matches, scores) ? new(matches, scores) : null;

    internal sealed record Leak(long Count, int Sign);

    internal sealed record Repeat(int Seed, long Hidden, string Mask);

    internal sealed record SceneCover(int Scene, string? Time, double CoverBefore, double CoverAfter);

    internal class Figures(Scores scores)
    {
        /// <summary>Before the keys of a derived class, as Python makes its columns in this order.</summary>
        private const int First = -1;

        [JsonPropertyOrder(First)]
        public long Count => scores.Count;

        [JsonPropertyOrder(First)]
        public double? Rms => Number(scores.Rms);

        [JsonPropertyOrder(First)]
        public double? Bias => Number(scores.Bias);

        [JsonPropertyOrder(First)]
        public double? Mae => Number(scores.Mae);

        [JsonPropertyOrder(First)]
        public double? Correlation => Number(scores.Correlation);

        [JsonPropertyOrder(First)]
        public double? StatedError => Number(scores.StatedError);

        [JsonPropertyOrder(First), JsonPropertyName("coverage_95")]
        public double? Coverage95 => Number(scores.Coverage95);
    }

    internal sealed class Method(MethodScores method, IEnumerable<SceneCover> scenes, LevelAxis? levels, bool hasDistances)
        : Figures(method.Overall)
    {
        public double Seconds => method.Seconds;
        public double? Crps => Number(method.Members?.Crps);
        public LeakCost? Leaks => method.Leaks is { } leaks ? new(Number(leaks.FlaggedShare), new(leaks.WithoutLeaks)) : null;
        public IEnumerable<Level> Coverage => Scores.CoverageLevels.Select(at => new Level(at, Number(method.Overall.Coverage(at))));
        public IEnumerable<OfRepeat> ByRepeat => method.ByRepeat.Select(repeat => new OfRepeat(repeat));
        public IEnumerable<OfScene> ByScene => scenes.Zip(method.ByScene, (scene, scores) => new OfScene(scene, scores));
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public IEnumerable<OfLevel>? ByLevel => levels?.Values.Zip(method.ByLevel, (level, scores) => new OfLevel(level, scores));

        public IEnumerable<OfDistance> ByDistance =>
            hasDistances ? CloudDepth.Classes.Zip(method.ByDepth, (name, scores) => new OfDistance(name, scores)) : [];

        public IEnumerable<OfGap> ByGapLength => CloudDepth.Classes.Zip(method.ByGapLength, (name, scores) => new OfGap(name, scores));
        public Ensemble? Members => method.Members is { } members ? new(members) : null;
    }

    internal sealed record LeakCost(double? Flagged, Figures Without);

    internal sealed record Level(double Stated, double? Found);

    internal sealed class OfRepeat(RepeatScores repeat) : Figures(repeat.Scores)
    {
        public int? Modes => repeat.Modes;
        public double Seconds => repeat.Seconds;
    }

    internal sealed class OfScene(SceneCover scene, Scores scores) : Figures(scores)
    {
        public int Scene => scene.Scene;
        public string? Time => scene.Time;
    }

    internal sealed class OfLevel(double level, Scores scores) : Figures(scores)
    {
        public double Level => level;
    }

    internal sealed class OfDistance(string pixels, Scores scores) : Figures(scores)
    {
        public string Pixels => pixels;
    }

    internal sealed class OfGap(string steps, Scores scores) : Figures(scores)
    {
        public string Steps => steps;
    }

    internal sealed class Ensemble(MemberScores members)
    {
        public int Count => members.Members;
        public IEnumerable<double?> RankHistogram => members.Ranks.Select(share => Number(share));

        public IEnumerable<Lag> Variogram =>
            members.Variograms.Select(lag => new Lag(lag.Pixels, lag.Truth, Number(lag.Fill), Number(lag.Members)));
    }

    internal sealed record Lag(int Pixels, double Truth, double? Fill, double? Members);

    internal sealed class MatchUps(InSituMatches matches, MatchUpResult scores)
    {
        public int Rows => Used + matches.Unused.Sum(unused => unused.Rows);
        public int Used => matches.MatchUps.Count;

        public Dictionary<string, UnusedRows> Unused =>
            matches.Unused.ToDictionary(unused => unused.Reason.Key, unused => new UnusedRows(unused.Rows, unused.FirstLine));

        public IReadOnlyList<string> Notes => matches.Notes;
        public Figures ClearBefore => new(scores.ClearBefore);
        public Dictionary<string, Figures> ClearAfter => ByMethod(method => method.ClearAfter);
        public Dictionary<string, Figures> Cloudy => ByMethod(method => method.Cloudy);
        public OfAnalysis? Analysis => scores.Analysis is { } analysis ? new(new(analysis.Clear), new(analysis.Cloudy)) : null;

        private Dictionary<string, Figures> ByMethod(Func<MatchUpScores, Scores> part) =>
            scores.Methods.ToDictionary(method => method.Method.Key(), method => new Figures(part(method)));
    }

    internal sealed record OfAnalysis(Figures Clear, Figures Cloudy);

    internal sealed record UnusedRows(int Rows, int FirstLine);
}

/// <summary>Each property above becomes a key, such as <c>by_scene</c>.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(ValidationJson))]
internal sealed partial class ValidationJsonContext : JsonSerializerContext;
