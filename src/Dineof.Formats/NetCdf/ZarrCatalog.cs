using Dineof.Formats.Model;
using Dineof.Formats.Zarr;

namespace Dineof.Formats.NetCdf;

/// <summary>Opens a Zarr store as a NetCDF file, so that the CF conventions and the rules of the products apply to it unchanged.</summary>
internal static class ZarrCatalog
{
    public static NetCdfFile Read(string path)
    {
        var store = ZarrStore.Read(path);
        List<(string Group, StoredDimension Dimension)> known = [];
        List<StoredVariable> variables = [];
        ZarrArray[] placed = [.. store.Arrays.Where(ZarrCrs.IsIn)];
        foreach (var array in store.Arrays.Select(array => ZarrCrs.Described(array, placed)))
        {
            var group = array.FullName[..(array.FullName.LastIndexOf('/') + 1)];
            StoredDimension[] dimensions =
                [.. array.Shape.Select((length, d) => Share(group, array.DimensionNames[d] ?? $"dim_{d}", length))];
            variables.Add(new ZarrVariable(path, array, dimensions));
        }

        return new(path, SourceFormat.Zarr, known.ConvertAll(each => each.Dimension), variables, () => store.Attributes);

        // Zarr has only names for dimensions. One is the same as another of that name and length in its group or above.
        StoredDimension Share(string group, string name, int length)
        {
            var found = known.FindLastIndex(each =>
                (each.Dimension.Name, each.Dimension.Length) == (name, length) && group.StartsWith(each.Group, StringComparison.Ordinal));
            if (found < 0)
            {
                known.Add((group, new(name, length, isUnlimited: false)));
            }

            return known[found < 0 ? ^1 : found].Dimension;
        }
    }
}
