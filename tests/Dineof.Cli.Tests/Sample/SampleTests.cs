using Dineof.Cli.Tests.Support;
using Dineof.Formats.Opening;
using Dineof.Scenes;

namespace Dineof.Cli.Tests.Sample;

public sealed class SampleTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_scenes_are_dated_labelled_and_read_without_their_truth()
    {
        DineofCommand.Succeed(
            "sample", "--output", _folder.Root, "--rows", "20", "--columns", "30", "--scenes", "12", "--cloud-cover", "0.8");

        using var source = SceneSources.Open([_folder.Root], new());
        var (seen, truth) = (Load(_folder.Root), Load(_folder["truth"]));
        Assert.Equal((20, 30, 12), (seen.Rows, seen.Columns, seen.Count));
        Assert.Equal(new DateTime(2024, 4, 12), source.Description.Scenes[^1].Time);
        Assert.Contains("Synthetic", source.Description.GlobalAttributes.Text("source"));
        Assert.InRange(Enumerable.Range(0, 12).Average(seen.ClearFraction), 0.1, 0.35);
        Assert.All(Enumerable.Range(0, 12), scene => Assert.Equal(1, truth.ClearFraction(scene)));
        Assert.All(seen.Scenes[3].Zip(truth.Scenes[3]), pixel => Assert.False(Math.Abs(pixel.First - pixel.Second) > 0.4));
    }

    [Fact]
    public void Another_seed_replaces_a_sample_only_on_request()
    {
        string[] small = ["sample", "--output", _folder.Root, "--rows", "16", "--columns", "16"];
        DineofCommand.Succeed([.. small, "--scenes", "3"]);
        var first = Load(_folder.Root);

        Assert.Contains("--overwrite", DineofCommand.Refuse([.. small, "--scenes", "2", "--seed", "2"]));
        DineofCommand.Succeed([.. small, "--scenes", "2", "--seed", "2", "--overwrite"]);

        Assert.Equal(2, Load(_folder.Root).Count);
        Assert.NotEqual(first.Scenes[0], Load(_folder.Root).Scenes[0]);
    }

    [Fact]
    public void The_repositorys_sample_is_small_and_is_what_the_command_makes()
    {
        var shipped = Path.Combine(Needs.RepositoryRoot, "sample-scenes");
        DineofCommand.Succeed("sample", "--output", _folder.Root);

        Assert.InRange(Directory.GetFiles(shipped, "*", SearchOption.AllDirectories).Sum(file => new FileInfo(file).Length), 1, 3_000_000);
        Assert.Equal(File.ReadAllText(_folder["README.md"]), File.ReadAllText(Path.Combine(shipped, "README.md")));

        // Sines differ in their last bit between platforms, which can move a value by one step, or the edge of a cloud by a pixel.
        var pixels = Load(shipped).Scenes.SelectMany(scene => scene).Zip(Load(_folder.Root).Scenes.SelectMany(scene => scene));
        Assert.InRange(pixels.Average(pixel => pixel.First.Equals(pixel.Second) ? 1.0 : 0), 0.999, 1);
    }

    private static SceneSeries Load(string folder)
    {
        using var source = SceneSources.Open([folder], new());
        return SeriesLoader.Load(source);
    }
}
