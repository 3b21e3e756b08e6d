namespace Dineof.Formats.Reading;

/// <summary>A Zarr store is a folder that stands for one file.</summary>
internal static class Stores
{
    public const string Extension = ".zarr";

    private static readonly string[] Markers = ["zarr.json", ".zgroup", ".zarray"];

    public static bool IsStore(string path) => path != "" && Markers.Any(marker => File.Exists(Path.Combine(path, marker)));

    public static bool IsFileOrStore(string path) => File.Exists(path) || IsStore(path);

    /// <summary>Reads <c>cube.zarr/sst</c> as <c>cube.zarr#sst</c>, since an array's coordinates lie beside it.</summary>
    public static InputSpec WithItsGroup(InputSpec spec)
    {
        if (spec.Variable is not null || !IsStore(spec.Path))
        {
            return spec;
        }

        var parent = Path.GetDirectoryName(spec.Path);
        var hasMembers = File.Exists(Path.Combine(spec.Path, ".zgroup"))
            || (!File.Exists(Path.Combine(spec.Path, ".zarray")) && Directory.EnumerateDirectories(spec.Path).Any(IsStore));
        return !hasMembers && parent is not null && IsStore(parent) ? new(parent, Path.GetFileName(spec.Path)) : spec;
    }

    /// <summary>All of a store's files, the hidden ones too.</summary>
    public static IEnumerable<FileInfo> Files(string store) => new DirectoryInfo(store).EnumerateFiles("*", SearchOption.AllDirectories);
}
