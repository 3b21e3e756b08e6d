using System.Text.Json;
using System.Text.Json.Serialization;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Storage;

/// <summary>
/// An exchange in a bucket, which has no renames. Files that replace nothing are uploaded straight to their names, and after a kill they
/// are deleted again. Files that replace others are all uploaded to the scratch folder first. Only then do the old ones go and the new
/// ones get copied into place, and after a kill that is done again. Either way a journal says what is under way.
/// </summary>
internal sealed class BucketExchange(BucketStorage storage, string scratch) : IExchange
{
    private string JournalName => $"{scratch}/exchange.json";

    private string Staged => $"{scratch}/uploaded";

    public void Make(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming, string finishedIn)
    {
        var finished = storage.WorkPath($"{scratch}/{finishedIn}");
        var journal = new BucketJournal(
            [.. outgoing.SelectMany(name => storage.ObjectsOf(name))], [.. incoming.SelectMany(name => FilesOf(name, finished))]);
        if (journal.Outgoing is [])
        {
            Write(journal);
            InWaves(journal.Incoming).ForEach(wave => storage.Change(wave, (name, stop) => Upload(name, name, stop)));
            storage.DeleteAtOnce([JournalName]);
            return;
        }

        storage.Change([.. journal.Incoming.Select(StagedAs)], (name, stop) => Upload(name[(Staged.Length + 1)..], name, stop));
        Write(journal);
        Replace(journal);

        Task Upload(string file, string name, CancellationToken stop) =>
            BucketObjects.Upload(Path.Combine(finished, file), storage.KeyOf(name), stop);
    }

    public void Recover()
    {
        switch (Read())
        {
            case { Outgoing: [] } journal:
                Withdraw(journal.Incoming);
                break;
            case { } journal:
                Replace(journal);
                break;
        }
    }

    private static IEnumerable<string> FilesOf(string name, string folder) => (Directory.Exists(Path.Combine(folder, name))
        ? Stores.Files(Path.Combine(folder, name)).Select(file => Path.GetRelativePath(folder, file.FullName))
        : [name]).Select(file => file.Replace(Path.DirectorySeparatorChar, '/'));

    /// <summary>
    /// The names within a wave may come in any order. The first and the last name keep their places. A store's descriptions follow its
    /// chunks, as a reader would take a missing chunk for one of gaps.
    /// </summary>
    private static List<string[]> InWaves(string[] names)
    {
        var between = names.Skip(1).SkipLast(1).ToLookup(name => Stores.IsDescription(Path.GetFileName(name)));
        return [[.. names.Take(1)], [.. between[false]], [.. between[true]], [.. names.Skip(1).TakeLast(1)]];
    }

    private string StagedAs(string name) => $"{Staged}/{name}";

    private void Replace(BucketJournal journal)
    {
        // Where somebody has cleared away the new files, the old ones must not go too.
        var staged = storage.ObjectsBelow(Staged);
        if (journal.Incoming.Select(StagedAs).All(staged.ContainsKey))
        {
            Enumerable.Reverse(InWaves([.. Enumerable.Reverse(journal.Outgoing)])).ToList().ForEach(storage.DeleteAtOnce);
            InWaves(journal.Incoming).ForEach(wave => storage.Change(wave, CopyIntoPlace));
        }

        storage.DeleteAtOnce([JournalName]);
        storage.DeleteAtOnce([.. staged.Keys]);

        Task CopyIntoPlace(string name, CancellationToken stop) =>
            BucketObjects.Copy(storage.KeyOf(StagedAs(name)), storage.KeyOf(name), staged[StagedAs(name)], stop);
    }

    /// <summary>Unless the last file has come. Somebody else may since have used a name that the killed run never got to.</summary>
    private void Withdraw(string[] incoming)
    {
        if (incoming is [.., var last] && BucketObjects.RecordedChecksum(storage.KeyOf(last)) is null)
        {
            Enumerable.Reverse(InWaves(incoming)).ToList().ForEach(wave => storage.Change(wave, DeleteIfOurs));
        }

        storage.DeleteAtOnce([JournalName]);
    }

    private async Task DeleteIfOurs(string name, CancellationToken stop)
    {
        if (await BucketObjects.RecordedChecksum(storage.KeyOf(name), stop) is not null)
        {
            await BucketObjects.Delete(storage.KeyOf(name), stop);
        }
    }

    private void Write(BucketJournal journal) =>
        storage.Put(NewFile.OfText(JournalName, JsonSerializer.Serialize(journal, BucketJournalJson.Default.BucketJournal)));

    /// <summary>Null where there is none, or it is damaged.</summary>
    private BucketJournal? Read()
    {
        try
        {
            var journal = JsonSerializer.Deserialize(storage.ReadText(JournalName) ?? "null", BucketJournalJson.Default.BucketJournal);
            var names = journal?.Outgoing.Concat(journal.Incoming) ?? [];
            return names.All(name => name is not null && IStorage.IsInside(name)) ? journal : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

/// <summary>The names of the objects that go and that come, each in their order.</summary>
internal sealed record BucketJournal(string[] Outgoing, string[] Incoming);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(BucketJournal))]
internal sealed partial class BucketJournalJson : JsonSerializerContext;
