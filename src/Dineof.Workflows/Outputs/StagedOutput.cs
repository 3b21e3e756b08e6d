using Dineof.Formats.Places;
using Dineof.Formats.Storage;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Outputs;

/// <summary>
/// An output folder that this run alone holds. Every job publishes in the same steps: <see cref="TryClaim"/> the folder,
/// <see cref="Tidy"/> up after a killed run, finish its files in <see cref="Scratch"/>, and put them in place. Files that readers must
/// find at any time go one by one, with <see cref="IStorage.Put"/>. Files that belong together go by an <see cref="Exchange"/>.
/// </summary>
internal sealed class StagedOutput(IStorage storage, string scratch, IStorageLock held) : IDisposable
{
    public IStorage Storage => storage;

    public string Root => storage[""];

    /// <summary>The address of a file in the output folder.</summary>
    public string this[string name] => storage[name];

    /// <summary>Makes and locks the folder; null where another run holds it. Where there are no locks, it warns and goes on.</summary>
    public static StagedOutput? TryClaim(IStorage storage, StagingNames names, ILogger log)
    {
        var held = TryLock(storage, names);
        if (held is { IsEnforced: false })
        {
            log.LogWarning(
                "{Lock} cannot be locked, so nothing keeps a second run from spoiling this one's files. "
                + "{Remedy}, or make sure that runs never overlap.",
                storage[names.Lock],
                Address.IsRemote(storage[""]) ? "Use a store that has conditional writes" : "Mount the file system with flock");
        }

        return held is null ? null : new(storage, names.Scratch, held);
    }

    /// <summary>For the message that says that another run holds a folder.</summary>
    public static string WhenFreed(string folder) =>
        Address.IsRemote(folder) ? $" A killed run's lock expires in {BucketLock.Life.TotalSeconds} seconds." : "";

    /// <summary>A local folder for work in progress.</summary>
    public string Scratch(string name) => Directory.CreateDirectory(storage.WorkPath($"{scratch}/{name}")).FullName;

    /// <summary>Removes all unfinished work, that of a killed run too. An exchange that it was making is first settled.</summary>
    /// <param name="putInto">The folders that this job puts single files into.</param>
    public void Tidy(params IEnumerable<string> putInto)
    {
        storage.ExchangeIn(scratch).Recover();
        storage.DeleteFolder(scratch);
        foreach (var folder in putInto)
        {
            storage.RemoveLeftovers(folder);
        }
    }

    /// <summary>Exchanges one set of files and stores for another. After a kill, <see cref="Tidy"/> leaves one whole.</summary>
    /// <param name="outgoing">The names of those that go.</param>
    /// <param name="incoming">The names of those that come.</param>
    /// <param name="finishedIn">The name of the <see cref="Scratch"/> folder in which these lie.</param>
    public void Exchange(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming, string finishedIn) =>
        storage.ExchangeIn(scratch).Make(outgoing, incoming, finishedIn);

    public void Dispose() => held.Dispose();

    private static IStorageLock? TryLock(IStorage storage, StagingNames names)
    {
        try
        {
            return storage.TryLock(names.Lock, names.LeavesNoTrace);
        }
        catch (RemoteException failure) when (failure.AsRefusal is { } refusal)
        {
            throw Refusal.OfOutput(refusal.Path ?? storage[""], $"the folder cannot be written: {refusal.Cause}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = storage.KindOf("") == EntryKind.File
                ? "this is a file, not a folder"
                : $"the folder cannot be written ({error.Message.TrimEnd('.')})";
            throw Refusal.OfOutput(storage[""], $"{cause}. Check its permissions, or choose another {OutputSettings.Folder.Name}.", error);
        }
    }
}
