using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>Recognises products. Teaching the program another one takes an entry in one of the two tables, and nothing else.</summary>
internal static class KnownProducts
{
    private static readonly Product[] All = [.. SeaProducts.All, .. LandProducts.All];

    /// <param name="path">The file.</param>
    /// <param name="globals">Its global attributes.</param>
    /// <param name="variables">The names of its variables or bands.</param>
    /// <param name="isForGridding">Whether the products of swaths count. They then come before any other.</param>
    public static IEnumerable<Product> Find(
        string path, Attributes globals, IReadOnlyCollection<string> variables, bool isForGridding = false)
    {
        var known = globals.With(ProductSign.FileName, Path.GetFileName(path));
        bool Has(string name) => variables.Any(variable => variable == name || variable.EndsWith($"_{name}", StringComparison.Ordinal));
        var found = All.Where(product => variables.Any(variable => product.Covers(variable)))
            .Where(product => product.Signs.Any(sign => sign.IsIn(known, Has))).ToLookup(product => product.IsOfSwaths);

        // Of two that explain the same layer, the first is meant.
        return found[isForGridding && found.Contains(true)].DistinctBy(product => product.Layers.FirstOrDefault()?.Name ?? product.Name);
    }

    /// <summary>
    /// The variable of a known product that a file's name mentions, for a file that holds one unnamed band. Capitals tell some apart.
    /// </summary>
    public static string? VariableIn(string fileName) => LandProducts.All.SelectMany(product => product.MainVariables)
        .Where(variable => VariableNames.IsIn(fileName, variable) && !VariableNames.IsIn(fileName, $"{variable} err"))
        .OrderByDescending(variable => variable.Length).ThenByDescending(variable => fileName.Contains(variable, StringComparison.Ordinal))
        .FirstOrDefault();

    /// <summary>True for the name of a layer that grades some product.</summary>
    public static bool IsQualityLayer(string name) =>
        All.SelectMany(product => product.Layers).Any(layer => VariableNames.EndsIn(name, layer.Name));

    /// <summary>True for the file that a download of several layers is about.</summary>
    public static bool IsMainFile(string path) => VariableIn(Path.GetFileName(path)) is { } variable
        && Find(path, Attributes.Empty, [variable]).Any(product => product.IsMain(variable) && !product.IsOfBands);
}
