using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>The arrays of a store of version 2 or 3, in all its groups.</summary>
internal sealed class ZarrStore
{
    private readonly string _path;
    private readonly List<ZarrArray> _arrays = [];
    private int _nodes;

    private ZarrStore(string path) => _path = path;

    /// <summary>A group's arrays come before those of the groups within it.</summary>
    public IEnumerable<ZarrArray> Arrays => _arrays.OrderBy(array => array.FullName.Count('/'));

    /// <summary>Those of the root group.</summary>
    public Attributes Attributes { get; private set; } = Attributes.Empty;

    public static ZarrStore Read(string path)
    {
        var store = new ZarrStore(path);
        store.Visit(path, name: "");
        return store;
    }

    public static InvalidInputException Damaged(string path, string what, Exception? cause = null) => Refusal.OfUnreadable(
        path, $"the store is damaged ({what.ReplaceLineEndings(" ").TrimEnd('.')}). Download or write it again.", cause);

    private void Visit(string folder, string name)
    {
        if (++_nodes > Limits.Items || name.Count('/') > Limits.GroupDepth)
        {
            throw Damaged(_path, "it has too many groups, or a link that leads back into it");
        }

        List<string> members;
        try
        {
            if (ReadNode(folder, name) is { } array)
            {
                _arrays.Add(array);
                return;
            }

            members = StoreMembers.Of(_path, name);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or FormatException or OverflowException)
        {
            throw Damaged(_path, name == "" ? error.Message : $"in '{name}': {error.Message}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw FileRefusal.Unreadable(folder, error);
        }

        foreach (var member in members)
        {
            Visit(member, $"{name}/{Path.GetFileName(member)}".TrimStart('/'));
        }
    }

    /// <summary>Null for a group. A store that is a single array lends that its name.</summary>
    private ZarrArray? ReadNode(string folder, string name)
    {
        var arrayName = name == "" ? Path.GetFileNameWithoutExtension(Address.Full(folder)) : name;
        var version3 = ZarrJson.Read(folder, "zarr.json");
        if (version3?.Require("zarr_format").GetRawText() is not (null or "3") and var format)
        {
            throw Refusal.Of(_path, $"it is in Zarr format {format}, and only 2 and 3 are supported. Write it again in one of those.");
        }

        if (version3 is { } node && node.Text("node_type") == "array")
        {
            return ArrayMetadata.OfVersion3(folder, arrayName, node);
        }

        var attributes = version3 is null ? ZarrJson.Read(folder, ".zattrs") : version3.Value.Find("attributes");
        if (version3 is null && ZarrJson.Read(folder, ".zarray") is { } array)
        {
            return ArrayMetadata.OfVersion2(folder, arrayName, array, attributes);
        }

        if (name == "")
        {
            Attributes = ZarrAttributes.Read(attributes);
        }

        return null;
    }
}
