using Dineof.Filling;
using Dineof.Formats;
using Dineof.Scenes;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Tests.Library;

/// <summary>The examples of docs/library.md that open files, word for word.</summary>
internal static class WorkflowExamples
{
    public static FillSummary WithOptions(string scenes, string folder, ILogger logger, CancellationToken cancellation)
    {
        var input = new InputOptions(scenes) { From = new DateTime(2024, 4, 3), Transform = Transform.Log };
        var job = new FillJob(input, new OutputOptions(folder) { Overwrite = true })
        {
            Fill = new FillOptions { MaxModes = 5 },
            Product = new ProductOptions { Format = OutputFormat.NetCdf },
        };
        FillSummary summary = job.Run(new JobContext { Logger = logger, Cancellation = cancellation });

        return summary;
    }

    public static FillSummary InTiles(FillJob job)
    {
        int count = PlannedFill.Plan(job with { Tiles = new() { Size = 32 } });

        // In any processes, on any machines:
        using var plan = PlannedFill.Open(job.Output.Folder);
        foreach (int index in plan.Unfinished())
        {
            plan.Run(index);
        }

        FillSummary merged = plan.Merge();

        Assert.Equal(count, plan.Count);
        return merged;
    }
}
