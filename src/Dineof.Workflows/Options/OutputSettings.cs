using Dineof.Formats;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows;

/// <summary>The options that say what to write, and where.</summary>
internal static class OutputSettings
{
    public static readonly OptionRow Folder = Row(
        "output", Text("DIR"), OptionScope.Run,
        "The folder for the results: a path, or s3://BUCKET/PREFIX.",
        (OutputOptions output) => output.Folder, (output, value) => output with { Folder = value }) with
    {
        IsRequired = true,
    };

    public static readonly OptionRow Overwrite = Row(
        "overwrite", Flag, OptionScope.Run,
        "Replaces an earlier result in that folder.",
        (OutputOptions output) => output.Overwrite, (output, value) => output with { Overwrite = value });

    public static readonly OptionRow NoReport = Row(
        "no-report", Flag, OptionScope.Product,
        "Leaves out report.html.",
        (OutputOptions output) => !output.Report, (output, value) => output with { Report = !value });

    public static readonly OptionRow Format = Row(
        "format", Choice<OutputFormat>().Optional(), OptionScope.Product | OptionScope.OnlyGrids,
        "By default GeoTIFF for GeoTIFF input, else compressed NetCDF-4.",
        (ProductOptions product) => product.Format, (product, value) => product with { Format = value });

    public static readonly OptionRow OiAnalysis = Row(
        "oi-analysis", Flag, OptionScope.Layer,
        "Also writes the EOF-based optimal interpolation of each scene.",
        (ProductOptions product) => product.OiAnalysis, (product, value) => product with { OiAnalysis = value });

    public static readonly OptionRow OiError = Row(
        "oi-error", Flag, OptionScope.Layer,
        "Also writes the plain error of that interpolation, which leaves out what the modes miss.",
        (ProductOptions product) => product.OiError, (product, value) => product with { OiError = value });

    public static readonly OptionRow Members = Row(
        "members", Integer(0, 10_000), OptionScope.Product,
        "Also writes N equally likely versions of the fill, with the sea's own texture.",
        (ProductOptions product) => product.Members, (product, value) => product with { Members = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow Regions = Row(
        "regions", OptionalText("FILE#VAR"), OptionScope.Product | OptionScope.OnlyGrids,
        "A map of numbered regions, whose means and their errors are written beside the whole sea's.",
        (ProductOptions product) => product.Regions, (product, value) => product with { Regions = value }) with
    {
        CountsByContent = true,
    };

    public static readonly OptionRow Attributes = Row(
        "attribute", Attribute().Repeated(), OptionScope.Product | OptionScope.OnlyGrids,
        "A global attribute of the outputs, such as the producer's for GHRSST. May repeat.",
        (ProductOptions product) => product.Attributes, (product, value) => product with { Attributes = value });

    /// <summary>What every job that fills a folder with results has.</summary>
    public static readonly IReadOnlyList<OptionRow> OfFolder = [Folder, Overwrite, NoReport];

    /// <summary>What shapes the files of filled fields.</summary>
    public static readonly IReadOnlyList<OptionRow> OfProduct = [Format, OiAnalysis, OiError, Members, Regions, Attributes];

    private static ValueForm<KeyValuePair<string, string>> Attribute()
    {
        const string Expected = "NAME=VALUE, with a name of letters, digits and underscores";
        return Form("NAME=VALUE", Parse, pair => $"{pair.Key}={pair.Value}") with { Check = text => RequireName(Parse(text).Key) };

        static KeyValuePair<string, string> Parse(string text) =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
                ? new(name, value)
                : throw new FormatException(Expected);

        static void RequireName(string name)
        {
            if (name is "" || !char.IsAsciiLetter(name[0]) || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
            {
                throw new FormatException(Expected);
            }
        }
    }
}
