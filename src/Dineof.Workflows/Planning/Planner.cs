using System.Text.Json.Nodes;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Tiles;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Dineof.Workflows.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Planning;

/// <summary>Makes a plan of tiles and stores it.</summary>
internal static class Planner
{
    private const double SurveyShare = 0.3;

    public static string TilesFolderIn(string outputFolder) => Address.Join(outputFolder, "tiles");

    public static int Plan(FillJob given, JobContext context)
    {
        OutputAddress.RequireFolder(given.Output.Folder);
        given.Recipe.Validate();
        Require.That(given.Tiles.IsOn, $"A plan of tiles needs {OptionNames.TileSize} or {TileSettings.TimeWindow.Name}.");
        Require.That(given.SavedModes is null, $"{FillSettings.SavedModes.Name} does not work in tiles or time windows.");

        var job = given with
        {
            Input = given.Input.WithFullPaths(),
            Product = given.Product.WithFullPaths(),
            Output = given.Output with { Folder = Address.Full(given.Output.Folder) },
        };
        var run = new JobRun(context, "tiles plan", job.Settings(), job.Input.Named);
        using var inputs = new ObservationPath(job.Input, job.Fill.Threads).Open();
        TileLimits.Require(job.Recipe.ToTileJob(inputs), run);
        using var claim = new FillOutputs(run, job.Recipe, inputs, job.Output);
        inputs.Examine(run);
        var surveyed = TilePlan.Make(job.Recipe.ToTileJob(inputs), run.Share(0, SurveyShare), context.Cancellation);
        var folder = TilesFolderIn(job.Output.Folder);
        var plan = Store(surveyed, job, folder);
        if (inputs.Merged is { Sensors: [_, ..] } merged)
        {
            PlannedCalibrations.Write(folder, PlanFile.Read(folder).Id, merged);
        }

        // A machine that is too small for a tile can still plan. The first tiles to run then make the searches.
        var threads = AffordableThreads.Of(plan.Job, job.Fill.Threads > 0 ? job.Fill.Threads : Environment.ProcessorCount, context.Memory);
        if (plan.Job.OnThreads(threads) is var affordable && affordable.MemoryEstimate <= context.Memory)
        {
            inputs.Naming(() => TileSearches.In(folder, plan with { Job = affordable }, run.Share(SurveyShare, 1), context.Cancellation));
        }

        // The tiles run on other machines, so this one's cores say nothing of their memory.
        var onOneCore = plan.Job.OnThreads(1).MemoryEstimate;
        run.Log.LogInformation(
            "Planned {Tiles} tiles, and left out {Skipped} without sea. "
            + "Each needs about {Megabytes} MB of memory, and {MegabytesPerCore} MB for each further core",
            plan.Count,
            plan.Layout.Skipped,
            Math.Round(onOneCore / 1e6),
            Math.Round((plan.Job.OnThreads(2).MemoryEstimate - onOneCore) / 1e6));
        return plan.Count;
    }

    /// <summary>The same plan again keeps its finished tiles. Another replaces them only on request.</summary>
    private static TilePlan Store(TilePlan plan, FillJob job, string folder)
    {
        var settings = FillSettings.OfPlan.Record(job);
        if (Place.IsFile(PlanFile.PathIn(folder)))
        {
            if (EarlierIfSame(plan, job, settings, folder) is { } earlier)
            {
                (plan, settings) = earlier;
            }
            else if (job.Output.Overwrite)
            {
                TileStore.RemoveTiles(folder);
            }
            else
            {
                throw Refusal.OfOutput(
                    folder,
                    $"it holds a plan with other settings or inputs. "
                    + $"Add {OptionNames.Overwrite} to replace it and its tiles, or choose another {OutputSettings.Folder.Name}.");
            }
        }

        PlanFile.Write(folder, plan.Tiles, plan.Files, settings, About.Version);
        return plan;
    }

    /// <summary>
    /// The stored plan, if its tiles serve this job. Its identity is of its settings as it spelled them, so only those that shape the
    /// merged result are renewed.
    /// </summary>
    private static (TilePlan Plan, JsonObject Settings)? EarlierIfSame(TilePlan plan, FillJob job, JsonObject settings, string folder)
    {
        try
        {
            var earlier = PlanFile.Read(folder);
            var asPlanned = PlannedSettings.InFormat(earlier.Version, job);
            plan = plan.CutBy(asPlanned.Tiles);
            var isSame = earlier.Files.SequenceEqual(plan.Files) && earlier.Describes(plan.Layout)
                && JsonNode.DeepEquals(OfTiles(PlannedSettings.ToJob(earlier)), OfTiles(asPlanned));
            var renewed = earlier with
            {
                Settings = PlanSettings.NotOfTiles.Aggregate(
                    earlier.Settings.Without(PlanSettings.NotOfTiles), (kept, key) => kept.With(key, settings[key]?.DeepClone())),
            };
            return isSame && PlanIdentity.Holds(renewed, plan) ? (plan.As(renewed), renewed.Settings) : null;
        }
        catch (InvalidInputException) when (job.Output.Overwrite)
        {
            return null;
        }

        // The files are compared one by one, however their paths are spelled.
        static JsonObject OfTiles(FillJob job) => FillSettings.OfPlan.Record(job).Without([.. PlanSettings.NotOfTiles, "input"])
            .WithList("input", job.Input.Paths.Select(path => InputSpec.Parse(path).Variable).OfType<string>().Distinct());
    }
}
