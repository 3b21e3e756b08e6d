using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Products;

namespace Dineof.Formats.NetCdf;

/// <summary>A Sentinel-3 granule is a folder, with a file for each quantity and others for the navigation and the flags of all.</summary>
internal static class Sentinel3Folder
{
    /// <summary>OLCI's, and those of SLSTR's grid of one kilometre.</summary>
    private static readonly string[] Shared = ["geo_coordinates.nc", "wqsf.nc", "lqsf.nc", "geodetic_in.nc", "flags_in.nc"];

    /// <summary>The files that the products are about.</summary>
    private static readonly string[] Main = ["chl_nn", "chl_oc4me", "LST_in", "otci"];

    /// <summary>The variables whose files are not named after them.</summary>
    private static readonly Dictionary<string, string> FileOfVariable = new()
    {
        ["LST"] = "LST_in",
        ["KD490_M07"] = "trsp",
        ["ADG443_NN"] = "iop_nn",
        ["A865"] = "w_aer",
        ["T865"] = "w_aer",
    };

    public static bool Holds(string path) =>
        Address.Parent(Address.Full(path))?.EndsWith(".SEN3", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The files with the navigation and the flags of this one; none if it is no part of a granule.</summary>
    public static string[] SharedFiles(string path) => Holds(path) && !Shared.Contains(Path.GetFileName(path))
        ? [.. Shared.Select(name => Address.Join(Address.Parent(path) ?? "", name)).Where(Place.IsFile)]
        : [];

    /// <summary>Of the files of one granule, that which holds the variable.</summary>
    public static string Choose(IReadOnlyList<string> paths, string? variable)
    {
        var quantities = paths.Where(path => !Shared.Contains(Path.GetFileName(path))).ToList();
        string[] wanted = variable is null ? Main : [FileOfVariable.GetValueOrDefault(variable, variable)];
        var named = quantities.FindAll(path => wanted.Any(name => VariableNames.Key(name) == VariableNames.Key(Stem(path))));
        var choices = named.Count > 0 ? named : quantities;
        return choices is [var only] ? only : throw Refusal.OfOption(
            $"it holds several quantities: {Refusal.List(choices.Select(path => Stem(path).ToUpperInvariant()))}. "
            + $"Name one with {OptionNames.Variable}, or its files with a glob.",
            Address.Parent(paths[0]));
    }

    private static string Stem(string path) => Path.GetFileNameWithoutExtension(path);
}
