using System.Globalization;
using Dineof.Ensembles;
using Dineof.Formats.Model;

namespace Dineof.Formats.Opening;

/// <summary>Reads a map of numbered regions, such as regionmask makes.</summary>
internal static class RegionMap
{
    /// <summary>A map with more values than this is hardly one of regions, and would make a table of millions of rows.</summary>
    private const int MostRegions = 1000;

    /// <summary>A region is named by the map's CF flags if they have its number, and else by that number.</summary>
    public static Region[] Read(string spec, SeriesDescription series)
    {
        var map = SeriesLoader.LoadMap(spec, series, out var attributes);
        if (map.Length != series.Grid.Rows * series.Grid.Columns)
        {
            throw Refusal.Of(spec, "it has levels, and regions are the same at all of them. Name a two-dimensional variable.");
        }

        if (Array.FindIndex(map, value => !float.IsNaN(value) && !float.IsInteger(value)) is >= 0 and var odd)
        {
            throw Refusal.Of(spec, $"it holds {map[odd]}, and regions are numbered with whole numbers. Name a map of regions.");
        }

        var names = Names(attributes);
        var regions = Region.Of(
            map, series.Grid.Columns, number => names.GetValueOrDefault(number) ?? ((long)number).ToString(CultureInfo.InvariantCulture));
        return regions.Length is > 0 and <= MostRegions
            ? regions
            : throw Refusal.Of(spec, $"it numbers {regions.Length} regions on the data's grid. Give a map with 1 to {MostRegions}.");
    }

    /// <summary>A name that two regions share, or that the whole sea has, gets its number.</summary>
    private static Dictionary<float, string> Names(Attributes attributes)
    {
        var numbers = attributes.Numbers("flag_values") ?? [];
        var names = attributes.Text("flag_meanings")?.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries) ?? [];
        string Unique(string name, double number) =>
            name == Region.WholeSea || names.Count(other => other == name) > 1 ? FormattableString.Invariant($"{name}_{number}") : name;
        var named = numbers.Zip(names, (number, name) => KeyValuePair.Create((float)number, Unique(name, number)));
        return names.Length == numbers.Length ? new(named.DistinctBy(pair => pair.Key)) : [];
    }
}
