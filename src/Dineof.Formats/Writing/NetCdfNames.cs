using System.Text;
using Dineof.Formats.Model;

namespace Dineof.Formats.Writing;

/// <summary>Turns names from other formats into ones that NetCDF allows.</summary>
internal static class NetCdfNames
{
    /// <summary>How the NAME of a dimension scale begins where the dimension has no variable.</summary>
    public const string OnlyADimension = "This is a netCDF dimension but not a netCDF variable";

    /// <summary>NetCDF allows 256 bytes; the rest is room for suffixes.</summary>
    private const int LongestName = 200;

    /// <summary>HDF5 and libnetcdf keep their own book-keeping under these names.</summary>
    public static readonly string[] Reserved =
        ["CLASS", "NAME", "DIMENSION_LIST", "REFERENCE_LIST", "_Netcdf4Dimid", "_Netcdf4Coordinates", "_NCProperties", "_nc3_strict"];

    /// <summary>CF lists variables with blanks between them, so their names can have none.</summary>
    public static string ForVariable(string name) => Legal(name).Replace(' ', '_');

    /// <summary>The attributes that can be stored, under legal names.</summary>
    public static Attributes Storable(Attributes attributes) => new(
        from attribute in attributes
        where !Reserved.Contains(attribute.Key) && attribute.Value is not Array { Length: 0 }
        select KeyValuePair.Create(Legal(attribute.Key), attribute.Value));

    private static string Legal(string name)
    {
        var legal = new StringBuilder();
        var bytes = 0;
        foreach (var rune in name.Trim().EnumerateRunes().TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= LongestName))
        {
            var isAllowed = legal.Length == 0 ? Rune.IsLetterOrDigit(rune) : rune.Value != '/' && !Rune.IsControl(rune);
            legal.Append(isAllowed ? rune.ToString() : "_");
        }

        return legal.Length == 0 ? "unnamed" : legal.ToString().TrimEnd();
    }
}
