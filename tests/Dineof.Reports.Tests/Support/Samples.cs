using System.Text;
using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Synthetic;
using Dineof.Validation;

namespace Dineof.Reports.Tests.Support;

/// <summary>Small inputs for the reports, from a synthetic sea.</summary>
internal static class Samples
{
    /// <summary>Text that would run, close its element or break the XML if it were not escaped.</summary>
    public const string Awkward = "</script><img src=x onerror=\"console.error(1)\">&\u0001日本{0}_{";

    public static readonly SyntheticSea Sea = new(40, 60, 24);

    private static readonly Lazy<FillResult> Filled = new(() => GapFiller.Fill(Sea.Series(), new() { MaxModes = 4 }));

    public static RunInfo Run(string text = "scenes") =>
        new("1.0.0", DateTime.UnixEpoch, [text]) { Warnings = [$"{text} is cloudy."], Facts = [(text, text)] };

    public static DateTime?[] Times(int count) =>
        [.. Enumerable.Range(0, count).Select(day => (DateTime?)new DateTime(2024, 3, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(day))];

    public static double[] Steps(int count, double first, double step) => [.. Enumerable.Range(0, count).Select(i => first + (i * step))];

    public static GridDomain Grid(int rows, int columns) =>
        new(rows, columns) { Y = Steps(rows, 45, -4.0 / rows), X = Steps(columns, 10, 6.0 / columns), IsGeographic = true };

    public static ReportVariable Variable(string text = "sst") => new(text, text == "sst" ? "degree_C" : text, Grid(Sea.Rows, Sea.Columns));

    public static FillReportInput Fill(string text = "sst")
    {
        var (result, filled) = (Filled.Value, Filled.Value.Variables[0]);
        return new(Run(text), text, Times(Sea.Count), [new(Variable(text), filled.Field, filled.Summary, Transform.None)])
        {
            CvCurve = result.CvCurve,
            Modes = result.Model.Modes,
        };
    }

    public static ValidationReportInput Validation(string text = "sst")
    {
        var validator = new Validator([new(Sea.Series())], new() { Repeats = 1, Fill = new() { Modes = 2 } });
        var pixel = Array.IndexOf(Sea.Sea, true);
        var matchUps = Enumerable.Range(0, Sea.Count).Select(scene => new MatchUp(scene, pixel, Sea.Truth(scene)[pixel], scene + 2));
        return new(Run(text), Variable(text), Transform.None, Times(Sea.Count), validator.Run())
        {
            InSitu = new(validator.Compare(matchUps), [text], [(text, 3)]),
        };
    }

    public static EofReportInput Eof(string text = "sst")
    {
        var modes = Filled.Value.Model.Modes;
        var spectrum = modes.VarianceExplained.Select(
            share => new SpectrumPoint(share, 0.3 * share) { NoiseLevel = 0.01, IsDegenerate = share < 0.05 });
        var stations = new EofPatterns(
            new(text, text, new StationDomain([text, "B", "C"])), [.. modes.Temporal.Select(_ => new[] { 1f, -2, float.NaN })]);
        var maps = new EofPatterns(Variable(text), modes.Variables[0].Spatial) { Phases = modes.Variables[0].Spatial };
        return new(Run(text), Times(Sea.Count), [maps, stations], modes.Temporal, [.. spectrum])
        {
            AmplitudeUnits = text,
            ImaginaryAmplitudes = modes.Temporal,
            Notes = [text],
        };
    }

    public static string Html(FillReportInput input, int threads = 0) => Html(stream => FillReport.Write(input, stream, threads));

    public static string Html(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
