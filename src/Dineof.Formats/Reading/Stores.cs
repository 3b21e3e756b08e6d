using Dineof.Formats.Places;

namespace Dineof.Formats.Reading;

/// <summary>A Zarr store is a folder that stands for one file.</summary>
internal static class Stores
{
    public const string Extension = ".zarr";

    private static readonly string[] Markers = ["zarr.json", ".zgroup", ".zarray"];

    public static bool IsStore(string path) => path != "" && !Place.IsFile(path) && Markers.Any(marker => Has(path, marker));

    /// <summary>The files that may describe a store, or an array or a group in one.</summary>
    public static IEnumerable<string> Metadata(string path) => Markers.Append(".zattrs").Select(name => Address.Join(path, name));

    /// <summary>True for the name of a file that makes its folder a store.</summary>
    public static bool IsMarker(string name) => Markers.Contains(name);

    /// <summary>True for the name of any of a store's files but a chunk.</summary>
    public static bool IsDescription(string name) => IsMarker(name) || name is ".zattrs" or ".zmetadata";

    public static bool IsFileOrStore(string path) => Place.IsFile(path) || IsStore(path);

    /// <summary>Reads <c>cube.zarr/sst</c> as <c>cube.zarr#sst</c>, since an array's coordinates lie beside it.</summary>
    public static InputSpec WithItsGroup(InputSpec spec)
    {
        if (spec.Variable is not null || !IsStore(spec.Path))
        {
            return spec;
        }

        return !HasMembers(spec.Path) && Address.Parent(spec.Path) is { } parent && IsStore(parent)
            ? new(parent, Path.GetFileName(spec.Path))
            : spec;
    }

    /// <summary>All of a store's files, the hidden ones too.</summary>
    public static IEnumerable<FileInfo> Files(string store) => new DirectoryInfo(store).EnumerateFiles("*", SearchOption.AllDirectories);

    private static bool Has(string folder, string name) => Place.IsFile(Address.Join(folder, name));

    private static bool HasMembers(string store) => Has(store, ".zgroup")
        || (!Has(store, ".zarray") && Place.IsFolder(store) && Place.List(store).Any(entry => entry.IsFolder && IsStore(entry.Path)));
}
