using System.Text.Json.Serialization;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tiles;

/// <summary>What shows, without reading a file, that it is as it was.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Bytes">Its length, or that of all a store's files; -1 if it is gone.</param>
/// <param name="Modified">When it was last written, in UTC.</param>
internal sealed record FileStamp(string Path, long Bytes, DateTime Modified)
{
    /// <inheritdoc cref="FileFacts.Tag"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Tag { get; init; }

    public static FileStamp Of(string path)
    {
        if (Stores.IsStore(path))
        {
            // Of a store that cannot be listed, only the metadata can be watched.
            var described = Stores.Metadata(path).Append(Address.Join(path, ".zmetadata")).Select(Place.FactsOf).OfType<FileFacts>();
            var parts = (Place.IsFolder(path) ? Place.FactsBelow(path) : described).ToList();
            return new(Address.Full(path), parts.Sum(part => part.Length), parts.Max(part => part.Modified));
        }

        var file = Place.FactsOf(path);
        return new(Address.Full(path), file?.Length ?? -1, file?.Modified ?? default) { Tag = file?.Tag };
    }
}
