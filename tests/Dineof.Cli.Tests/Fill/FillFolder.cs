using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Cli.Tests.Fill;

/// <summary>A scratch folder with a small cube in it.</summary>
internal sealed class FillFolder : IDisposable
{
    private readonly TempFolder _folder = new();
    private int _runs;

    public FillFolder()
    {
        Series = Sea.Series();
        Input = TestScenes.Cube(this["in.nc"], Series);
    }

    public SyntheticSea Sea { get; } = TestScenes.Sea();

    public SceneSeries Series { get; }

    public string Input { get; }

    public float[] Given => [.. Series.Scenes.SelectMany(scene => scene)];

    public string this[string name] => _folder[name];

    public void Dispose() => _folder.Dispose();

    public FillOutput Fill(params string[] options) => FillOf(Input, options);

    /// <summary>Fills into a new folder, with no report.</summary>
    public FillOutput FillOf(string input, params string[] options)
    {
        var output = this[$"out{++_runs}"];
        DineofCommand.Succeed(["fill", input, "--output", output, "--no-report", .. options]);
        return new(output);
    }

    /// <summary>Asserts that the fill is refused and leaves nothing, and returns the message.</summary>
    public string Refuse(string input, params string[] options)
    {
        var message = DineofCommand.Refuse(["fill", input, "--output", this["refused"], .. options]);
        Assert.False(Directory.Exists(this["refused"]));
        return message;
    }

    /// <summary>Writes the cube again with each value changed; the change gets the scene, the pixel and the value.</summary>
    public string Changed(string file, Func<int, int, float, float> change, string name = "sst") => TestScenes.Cube(
        this[file],
        new(
            Sea.Rows,
            Sea.Columns,
            [.. Series.Scenes.Select((scene, index) => scene.Select((value, pixel) => change(index, pixel, value)).ToArray())]),
        name);
}

internal sealed record FillOutput(string Folder)
{
    public JsonNode Summary => TestScenes.Json(Path.Combine(Folder, "summary.json"));

    public string Filled => Path.Combine(Folder, "filled.nc");

    public string Modes => Path.Combine(Folder, "modes.nc");

    public float[] Read(string variable = "sst") => TestScenes.Read(Filled, variable);
}
