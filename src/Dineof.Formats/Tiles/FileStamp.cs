using Dineof.Formats.Reading;

namespace Dineof.Formats.Tiles;

/// <summary>What shows, without reading a file, that it is as it was.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Bytes">Its length, or that of all a store's files; -1 if it is gone.</param>
/// <param name="Modified">When it was last written, in UTC.</param>
internal sealed record FileStamp(string Path, long Bytes, DateTime Modified)
{
    public static FileStamp Of(string path)
    {
        if (Stores.IsStore(path))
        {
            var parts = Stores.Files(path).Select(part => Of(part.FullName)).ToList();
            return new(System.IO.Path.GetFullPath(path), parts.Sum(part => part.Bytes), parts.Max(part => part.Modified));
        }

        // Scenes are often links into an archive, and a link's own size and time say nothing of its target's.
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return target.Exists ? new(file.FullName, target.Length, target.LastWriteTimeUtc) : new(file.FullName, -1, default);
    }
}
