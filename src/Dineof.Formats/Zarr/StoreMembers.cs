using System.Text.Json;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>
/// Finds the arrays and groups in a group. Consolidated metadata is stale after an array was added or extended without it. So it is
/// used only where a store cannot be listed, as on the web, and then only for the names.
/// </summary>
internal static class StoreMembers
{
    /// <param name="store">The store.</param>
    /// <param name="group">The group's name in it; "" for the root.</param>
    public static List<string> Of(string store, string group)
    {
        var folder = Address.Join(store, group);
        List<string> candidates = Place.IsFolder(folder)
            ? [.. Folders.List(folder, onSkipped: null).Where(entry => entry.IsFolder).Select(entry => entry.Path)]
            : [.. Consolidated(store).Where(name => GroupOf(name) == group).Distinct().Select(name => Address.Join(store, name))];
        Place.ExpectFiles(candidates.SelectMany(Stores.Metadata));
        return [.. candidates.Where(Stores.IsStore).Order(StringComparer.Ordinal)];
    }

    private static string GroupOf(string name) => name[..Math.Max(0, name.LastIndexOf('/'))];

    /// <summary>A name that would lead out of the store is left out.</summary>
    private static IEnumerable<string> Consolidated(string store)
    {
        static IEnumerable<string>? Keys(JsonElement? json) => json?.Find("metadata")?.EnumerateObject().Select(item => item.Name);
        var names = Keys(ZarrJson.Read(store, "zarr.json")?.Find("consolidated_metadata"))
            ?? Keys(ZarrJson.Read(store, ".zmetadata"))?.Select(GroupOf)
            ?? throw Refusal.OfUnreadable(
                store, "it cannot be listed, and has no consolidated metadata. Add that with zarr.consolidate_metadata, or download it.");
        return names.Where(name => name.AsSpan().IndexOfAny(@"\%?#") < 0 && name.Split('/').All(part => part is [not '.', ..]));
    }
}
