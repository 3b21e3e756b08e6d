namespace Dineof.Cli.Commands;

/// <summary>Says what is in an output folder.</summary>
internal static class FileListing
{
    private const int MostListed = 16;

    /// <summary>By the start of a name, in the order in which they are listed. Further variables add to a name's end.</summary>
    private static readonly (string Start, string Content)[] Known =
    [
        ("filled.nc", "filled values, errors and flags"),
        ("filled.zarr", "filled values, errors and flags"),
        ("filled", "values with their gaps filled"),
        ("error", "the errors, as one standard deviation"),
        ("flags", "which pixels are filled, outliers or unconstrained"),
        ("outlier_score", "how unusual each observation is"),
        ("analysis_error", "the analysis's errors"),
        ("analysis", "the sea itself, without outliers, noise or what only one scene shows"),
        ("time_to_observation", "the days to each pixel's nearest observation"),
        ("oi_analysis", "the EOF-based optimal interpolation"),
        ("oi_error", "its uncalibrated error"),
        ("source", "which sensors saw each pixel"),
        ("ice_fraction", "the ice concentration"),
        ("members", "equally likely versions of the fill"),
        ("means.csv", "each scene's area mean, with its error"),
        ("modes.nc", "the mean and the modes"),
        ("eofs.nc", "patterns, PCs and eigenvalues, which --use-modes takes"),
        ("eofs.csv", "patterns"),
        ("pcs.csv", "principal components"),
        ("spectrum.csv", "eigenvalues and their errors"),
        ("projection", "the scenes' principal components"),
        ("reconstruction", "the data as the chosen modes rebuild it"),
        ("forecast-pcs", "the forecast's PCs, and its hindcast skill"),
        ("forecast", "the forecast"),
        ("validation.json", "each method's scores, the settings and warnings"),
        ("withheld.nc", "the virtual clouds, which --withhold takes"),
        ("withheld.csv", "the values that were hidden"),
        ("match-ups.csv", "each measurement beside the satellite and the fills"),
        ("summary.json", "figures, settings and warnings"),
        ("report.html", "pictures: open it in a browser"),
    ];

    /// <summary>A line for each entry. A folder's name ends with a separator.</summary>
    public static List<string> Of(IEnumerable<string> names)
    {
        var rows = names
            .Select(name => (Name: name, Place: Array.FindIndex(Known, known => name.StartsWith(known.Start, StringComparison.Ordinal))))
            .OrderBy(row => row.Place < 0 ? Known.Length : row.Place)
            .ThenBy(row => row.Name, StringComparer.Ordinal)
            .ToList();
        var width = rows.Where(row => row.Place >= 0).Select(row => row.Name.Length).DefaultIfEmpty().Max();
        var lines = rows.Take(MostListed)
            .Select(row => row.Place < 0 ? $"  {row.Name}" : $"  {row.Name.PadRight(width)}  {Known[row.Place].Content}");
        return [.. rows.Count > MostListed ? lines.Append($"  and {rows.Count - MostListed} more") : lines];
    }
}
