using Dineof.Formats.Writing;
using Dineof.Workflows.Outputs;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>How a daily job lays out its output folder. Nothing in it records where it lies, so it can be copied or moved.</summary>
internal static class DailyFolder
{
    public const string StateName = "state";

    /// <summary>The lock's file stays: were it deleted, two runs could each hold a lock on a different file of that name.</summary>
    public static StagedOutput Claim(string root, ILogger log) =>
        StagedOutput.TryClaim(root, $"{StateName}/unfinished", ".lock", removeLock: false, log)
        ?? throw new JobFailedException($"{root}: another run is at work in this folder. Try again when it has ended.");

    /// <summary>Removes the half-written files of a killed or failed run. Finished tiles stay.</summary>
    public static void Tidy(StagedOutput folder)
    {
        folder.ClearScratch();
        foreach (var subfolder in ProductFiles.Folders(folder.Root).Append(folder[StateName]).Where(Directory.Exists))
        {
            AtomicFile.RemoveLeftovers(subfolder);
        }
    }
}
