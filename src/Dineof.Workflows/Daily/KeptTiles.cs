using Dineof.Formats.Writing;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Tiles;

namespace Dineof.Workflows.Daily;

/// <summary>
/// The finished tiles of batches that are not yet published, so that the run after a stop or a failure goes on from them.
/// Nobody watches a daily job's disk, so tiles go as soon as the days or the scenes have moved on. Those for a bucket end with the run.
/// </summary>
internal sealed class KeptTiles(StagedOutput folder)
{
    private readonly string _root = folder.Storage.WorkPath(Path.Combine(DailyFolder.StateName, "tiles"));

    /// <summary>
    /// Where a batch keeps its tiles. Those made from other scenes or settings are removed. The fingerprint tells them apart,
    /// as a tile plan knows only one file of each day.
    /// </summary>
    public string Claim(Batch batch, Fingerprints prints) => ClaimIn(FolderOf(batch), prints);

    /// <summary>The same within any folder. A full fit needs it, as it reads more scenes than the batch's fingerprint covers.</summary>
    public static string ClaimIn(string parent, Fingerprints prints)
    {
        const int Digits = 16;
        var claimed = Path.Combine(parent, prints.Values[..Digits]);
        RemoveOthers(parent, [claimed]);
        return claimed;
    }

    public void RemoveAllBut(IEnumerable<Batch> batches) => RemoveOthers(_root, batches.Select(FolderOf));

    /// <summary>Call it once the batch is published.</summary>
    public void Remove(Batch batch)
    {
        TiledFill.RemoveTiles(FolderOf(batch));
        Disk.RemoveIfEmpty(_root);
    }

    private static void RemoveOthers(string parent, IEnumerable<string> kept)
    {
        string[] present = Directory.Exists(parent) ? Directory.GetDirectories(parent) : [];
        foreach (var other in present.Except(kept))
        {
            TiledFill.RemoveTiles(other);
        }
    }

    private string FolderOf(Batch batch) => Path.Combine(_root, $"{batch.Published.Last:O}");
}
