using Dineof.Cli.Tests.Support;
using YamlDotNet.RepresentationModel;

namespace Dineof.Cli.Tests.Tiles;

public class IndexedJobTests
{
    [Fact]
    public void The_commands_of_the_manifest_fill_a_folder_of_scenes()
    {
        using var folder = new TempFolder();
        TestScenes.Cube(folder["scenes/cube.nc"], TestScenes.Sea().Series());
        using var manifest = File.OpenText(Path.Combine(Needs.RepositoryRoot, "configs", "tiles-indexed-job.yaml"));
        var jobs = new YamlStream();
        jobs.Load(manifest);

        List<string> outputs = [];
        foreach (var spec in jobs.Documents.Select(job => job.RootNode["spec"]))
        {
            var arguments = ((YamlSequenceNode)spec["template"]["spec"]["containers"][0]["args"])
                .Select(argument => argument.ToString().Replace("/data", folder.Root).Replace("$(JOB_COMPLETION_INDEX)", "0"));
            outputs.Add(DineofCommand.Succeed([.. arguments]).Output.Trim());
        }

        var array = jobs.Documents[1].RootNode["spec"];
        Assert.Equal(("Indexed", outputs[0]), (array["completionMode"].ToString(), array["completions"].ToString()));
        Assert.True(File.Exists(folder["products/job/summary.json"]));
    }
}
