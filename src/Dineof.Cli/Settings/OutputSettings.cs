using Dineof.Formats;
using Dineof.Workflows;

namespace Dineof.Cli.Settings;

/// <summary>The settings that say what to write, and where.</summary>
internal static class OutputSettings
{
    public static readonly Setting<string> Output =
        Define.RequiredPath("output", "DIR", "The folder for the results. It is made if need be.");

    public static readonly Setting<bool> Overwrite = Define.Flag("overwrite", "Replaces an earlier result in that folder.");

    public static readonly Setting<bool> NoReport = Define.Flag("no-report", "Leaves out report.html.");

    public static readonly Setting<OutputFormat?> Format =
        Define.OptionalChoice<OutputFormat>("format", "By default GeoTIFF for GeoTIFF input, else compressed NetCDF-4.");

    public static readonly Setting<bool> OiAnalysis =
        Define.Flag("oi-analysis", "Also writes the EOF-based optimal interpolation of each scene.");

    public static readonly Setting<bool> OiError =
        Define.Flag("oi-error", "Also writes the plain error of that interpolation, which leaves out what the modes miss.");

    public static readonly Setting<int> Members =
        Define.Integer("members", "Also writes so many equally likely versions of the fill, with the sea's own texture.", 0, 0, 10_000);

    public static readonly Setting<string?> Regions =
        Define.Path("regions", "FILE#VAR", "A map of numbered regions, whose means and their errors are written beside the whole sea's.");

    public static readonly Setting<IReadOnlyList<KeyValuePair<string, string>>> Attribute = Define.Custom(
        "attribute",
        "NAME=VALUE",
        "A global attribute of the outputs, such as the producer's for GHRSST. May repeat.",
        ParseAttribute,
        null)
        .Repeated();

    /// <summary>What any command that fills a folder with results has.</summary>
    public static readonly IReadOnlyList<Setting> Folder = [Output, Overwrite, NoReport];

    /// <summary>What shapes the files of filled fields.</summary>
    public static readonly IReadOnlyList<Setting> Product = [Format, OiAnalysis, OiError, Members, Regions, Attribute];

    public static OutputOptions ToOptions(SettingValues values) =>
        new(values.Get(Output)) { Overwrite = values.Get(Overwrite), Report = !values.Get(NoReport) };

    public static ProductOptions ToProductOptions(SettingValues values) => new()
    {
        Format = values.Get(Format),
        OiAnalysis = values.Get(OiAnalysis),
        OiError = values.Get(OiError),
        Members = values.Get(Members),
        Regions = values.Get(Regions),
        Attributes = values.Get(Attribute),
    };

    private static KeyValuePair<string, string> ParseAttribute(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[var first, ..] name, var value]
        && char.IsAsciiLetter(first) && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
            ? new(name, value)
            : throw new FormatException("NAME=VALUE, with a name of letters, digits and underscores");
}
