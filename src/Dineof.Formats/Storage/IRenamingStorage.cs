namespace Dineof.Formats.Storage;

/// <summary>Storage in which a rename is one step, and work in progress lies beside the results.</summary>
internal interface IRenamingStorage : IStorage
{
    /// <summary>Waits until files and stores that were written at a <see cref="IStorage.WorkPath"/> would outlast a power cut.</summary>
    void Keep(IReadOnlyList<string> names);

    /// <summary>Renames files and stores in order. The new names must be free, and a folder that is left empty is removed.</summary>
    void Move(IReadOnlyList<(string From, string To)> moves);
}
