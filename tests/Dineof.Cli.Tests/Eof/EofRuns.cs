using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Formats.NetCdf;
using Dineof.Scenes;

namespace Dineof.Cli.Tests.Eof;

/// <summary>Runs commands, each into a new folder.</summary>
internal sealed class EofRuns : IDisposable
{
    private int _count;

    public TempFolder Folder { get; } = new();

    /// <summary>A synthetic field of 6 by 8 pixels, every 20 days: a travelling wave, a trend, a seasonal cycle and a ripple.</summary>
    public static SceneSeries Field(int scenes = 48, int first = 0, double phase = 0, Func<int, int, bool> hidden = null)
    {
        float Value(int p, int t) => hidden?.Invoke(p, t) == true || p == 47 ? float.NaN : (float)(15 + (0.002 * p * t)
            + Math.Sin((p % 8 * 0.8) - (0.9 * t) + phase) + (0.5 * double.CosPi(40.0 * t / 365)) + (0.02 * Math.Sin(p * p * (t + 1.7))));
        var times = Enumerable.Range(first, scenes).ToArray();
        return new(
            6, 8, [.. times.Select(t => Enumerable.Range(0, 48).Select(p => Value(p, t)).ToArray())], [.. times.Select(t => 20.0 * t)]);
    }

    public static double[] Read(string folder, string variable, string file = "eofs.nc")
    {
        using var opened = NetCdfFile.Open(Path.Combine(folder, file));
        return opened.Require(variable).ReadDoubles();
    }

    public static JsonNode Summary(string folder) => TestScenes.Json(Path.Combine(folder, "summary.json"));

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance);

    public string Cube(string name, SceneSeries series, string units = "degree_C") =>
        TestScenes.Cube(Folder[name + ".nc"], series, name, units);

    /// <summary>Runs a command that must succeed, without a report, and returns its folder.</summary>
    public string Run(params string[] arguments)
    {
        var output = Folder[$"out{++_count}"];
        DineofCommand.Succeed([.. arguments, "--output", output, "--no-report"]);
        return output;
    }

    /// <summary>Runs a command that must be refused and leave nothing, and returns its message.</summary>
    public string Refuse(params string[] arguments)
    {
        var message = DineofCommand.Refuse([.. arguments, "--output", Folder["refused"]]);
        Assert.False(Path.Exists(Folder["refused"]));
        return message;
    }

    public void Dispose() => Folder.Dispose();
}
