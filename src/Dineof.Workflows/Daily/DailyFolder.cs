using Dineof.Formats.Storage;
using Dineof.Workflows.Outputs;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>How a daily job lays out its output folder. Nothing in it records where it lies, so it can be copied or moved.</summary>
internal static class DailyFolder
{
    public const string StateName = "state";

    /// <summary>On a disk the lock's file stays: were it deleted, two runs could each lock a different file of that name.</summary>
    private static readonly StagingNames Names = new($"{StateName}/unfinished", ".lock");

    public static StagedOutput Claim(string root, ILogger log) => StagedOutput.TryClaim(IStorage.At(root), Names, log)
        ?? throw new JobFailedException(
            $"{root}: another run is at work in this folder. Try again when it has ended.{StagedOutput.WhenFreed(root)}");

    /// <summary>Removes the half-written files of a killed or failed run. Finished tiles stay.</summary>
    public static void Tidy(StagedOutput folder) => folder.Tidy([.. ProductFiles.Folders(folder.Storage), StateName, StacJson.Folder]);
}
