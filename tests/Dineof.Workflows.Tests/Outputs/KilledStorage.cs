using Dineof.Formats.Storage;

namespace Dineof.Workflows.Tests.Outputs;

/// <summary>Storage as a run finds it that is killed after some steps: from then on, it can change nothing.</summary>
internal sealed class KilledStorage(IRenamingStorage storage, int steps) : IRenamingStorage
{
    public string this[string name] => storage[name];

    public EntryKind KindOf(string name) => storage.KindOf(name);

    public IReadOnlyList<(string Name, bool IsFolder)> List(string folder) => storage.List(folder);

    public string ReadText(string name) => storage.ReadText(name);

    public void Put(params IReadOnlyList<NewFile> files) => StepThrough(files, file => storage.Put(file));

    public void RemoveLeftovers(string folder) => StepThrough([folder], storage.RemoveLeftovers);

    public string WorkPath(string name) => storage.WorkPath(name);

    public void Fetch(IReadOnlyList<string> names) => storage.Fetch(names);

    public IExchange ExchangeIn(string scratch) => new RenamingExchange(this, scratch);

    public void Keep(IReadOnlyList<string> names) => storage.Keep(names);

    public void Move(IReadOnlyList<(string From, string To)> moves) => StepThrough(moves, move => storage.Move([move]));

    public void Delete(params IReadOnlyList<string> names) => StepThrough(names, name => storage.Delete(name));

    public void DeleteFolder(string folder) => StepThrough([folder], storage.DeleteFolder);

    public IStorageLock TryLock(string name, bool leavesNoTrace) => storage.TryLock(name, leavesNoTrace);

    private void StepThrough<T>(IEnumerable<T> items, Action<T> step)
    {
        foreach (var item in items)
        {
            step(steps-- > 0 ? item : throw new OperationCanceledException());
        }
    }
}
