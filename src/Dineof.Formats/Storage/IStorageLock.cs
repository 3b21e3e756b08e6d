namespace Dineof.Formats.Storage;

/// <summary>Keeps other runs out until it is disposed of.</summary>
internal interface IStorageLock : IDisposable
{
    /// <summary>False where the storage keeps no locks, so that this one keeps nobody out.</summary>
    bool IsEnforced { get; }
}
