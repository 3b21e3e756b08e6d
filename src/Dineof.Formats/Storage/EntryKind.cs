namespace Dineof.Formats.Storage;

/// <summary>What a name stands for in an <see cref="IStorage"/>.</summary>
internal enum EntryKind
{
    Missing,

    /// <summary>A file, or a Zarr store, which comes and goes as one.</summary>
    File,

    Folder,
}
