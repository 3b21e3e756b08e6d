using Dineof.Formats;
using Dineof.Formats.NetCdf;
using Dineof.Workflows.Sample;

namespace Dineof.Benchmarks.Features;

/// <summary>A file for each scene of a cube, in its format.</summary>
internal sealed record SceneFolder(Cube Cube) : ISyntheticInput
{
    public string Argument => "scenes";

    public long Values => Cube.Values;

    public void Write(string folder)
    {
        var (sea, scenes) = (Cube.Sea(), Directory.CreateDirectory(Path.Combine(folder, Argument)).FullName);
        if (Cube.Format == OutputFormat.GeoTiff)
        {
            SampleFiles.Write(sea, Cube.Seed, scenes, new());
            return;
        }

        var series = SampleFiles.Describe(sea);
        foreach (var (index, scene) in series.Scenes.Index())
        {
            var (description, document) = (series with { Scenes = [scene] }, new NetCdfDocument());
            DocumentDimension[] dimensions = [document.AddTime(description), .. document.AddGrid(description).Dimensions];
            document.Add("sst", dimensions, description.Attributes, sea.Observed(index));
            document.Save(Path.Combine(scenes, Path.ChangeExtension(scene.Path, "nc")), Cube.Format, new(Threads: 1));
        }
    }
}
