using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Ghrsst;

/// <summary>Who makes the product and what it is called, from the producer's attributes. Five of them make up the file's name.</summary>
internal sealed partial class GhrsstProducer
{
    public const string SstTypeAttribute = "sst_type";

    private const string QualityAttribute = "file_quality_level";

    /// <summary>The attributes that GDS 2.1 requires and only the producer knows.</summary>
    private static readonly string[] Required =
        ["institution", "license", "acknowledgment", "instrument", "metadata_link", "publisher_name", "publisher_url", "publisher_email"];

    private static readonly (string Code, string StandardName)[] SstTypes =
    [
        ("SSTblend", "sea_surface_temperature"),
        ("SSTint", "sea_surface_temperature"),
        ("SSTskin", "sea_surface_skin_temperature"),
        ("SSTsubskin", "sea_surface_subskin_temperature"),
        ("SSTfnd", "sea_surface_foundation_temperature"),
        ("SSTdepth", "sea_water_temperature"),
    ];

    private readonly Attributes _given;
    private readonly string _rdac;
    private readonly string _product;
    private readonly string _region;
    private readonly string _fileVersion;
    private readonly string _sstType;
    private readonly int _quality;

    public GhrsstProducer(Attributes given, SeriesDescription series)
    {
        var input = series.GlobalAttributes;
        _given = given.WithDefault("instrument", input.Text("instrument") ?? input.Text("sensor"))
            .WithDefault("platform", input.Text("platform"))
            .WithDefault("license", input.Text("license"))
            .WithDefault("acknowledgment", input.Text("acknowledgment") ?? input.Text("acknowledgement"));
        const string Plain = "letters, digits and underscores, as dashes separate the parts of a GHRSST file's name";
        _rdac = Checked("rdac", "LOCAL", NamePart(), Plain);
        _product = Checked("product", "DINEOF", NamePart(), Plain);
        _region = Checked("region", "REGIONAL", NamePart(), Plain);
        _fileVersion = Checked("file_version", "01.0", FileVersion(), "of the form 01.0");
        _quality = int.Parse(Checked(QualityAttribute, "0", Quality(), "0 (unknown), 1, 2 or 3 (excellent)"), CultureInfo.InvariantCulture);
        (_sstType, StandardName) = given.Text(SstTypeAttribute) is not { } code
            ? SstTypes.FirstOrDefault(type => type.StandardName == series.Attributes.Text("standard_name"), SstTypes[0])
            : Array.Find(SstTypes, type => type.Code.Equals(code, StringComparison.OrdinalIgnoreCase)) is { Code: not null } known ? known
            : throw Wrong(SstTypeAttribute, $"one of {string.Join(", ", SstTypes.Select(type => type.Code))}");
        Depth = given.Text("depth") ?? DepthOf(series);
    }

    public string StandardName { get; }

    /// <summary>The depth at which the temperature holds, as GDS writes it: <c>0.2 m</c>.</summary>
    public string? Depth { get; }

    public Remark? DepthWarning => _sstType == "SSTdepth" && Depth is null
        ? Remark.Of($"An SSTdepth must say its depth, and the input does not. Give it with {OptionNames.Attributes} \"depth=1 m\".")
        : null;

    public Remark? Warning => Required.Prepend("rdac").Where(name => _given[name] is null).ToList() is { Count: > 0 } missing
        ? Remark.Of(
            $"GHRSST files need the producer's {string.Join(", ", missing)}, so these have placeholders. " +
            $"Set each with {OptionNames.Attributes} NAME=VALUE.")
        : null;

    /// <summary>The producer's attributes over defaults for all that GDS 2.1 asks of a producer.</summary>
    public Attributes Attributes => Required.Aggregate(Attributes.Empty, (attributes, name) => attributes.With(name, "unknown"))
        .With("title", $"{_product} {_region} L4 sea surface temperature analysis")
        .With("summary", "Satellite sea surface temperature with its gaps filled by DINEOF, and an estimate of the error.")
        .With("references", "Beckers and Rixen (2003); Alvera-Azcarate et al. (2005)")
        .With("comment", "Sea ice is not analysed.")
        .With("project", "Group for High Resolution Sea Surface Temperature")
        .With("product_version", _fileVersion.TrimStart('0').PadLeft(3, '0'))
        .With("id", $"{_product}-{_rdac}-L4-{_region}-v{_given.Text("product_version") ?? _fileVersion.TrimStart('0').PadLeft(3, '0')}")
        .With("naming_authority", "org.ghrsst")
        .With("keywords", "Oceans > Ocean Temperature > Sea Surface Temperature")
        .With(_given)
        .With(QualityAttribute, _quality);

    public string FileName(DateTime time) =>
        FormattableString.Invariant($"{time:yyyyMMddHHmmss}-{_rdac}-L4_GHRSST-{_sstType}-{_product}-{_region}-v02.1-fv{_fileVersion}.nc");

    [GeneratedRegex(@"^[A-Za-z0-9_]{1,48}\z")]
    private static partial Regex NamePart();

    [GeneratedRegex(@"^[0-9]{2}\.[0-9]\z")]
    private static partial Regex FileVersion();

    [GeneratedRegex(@"^[0-3]\z")]
    private static partial Regex Quality();

    /// <summary>The input's own attribute, or else its level if that is a depth in metres.</summary>
    private static string? DepthOf(SeriesDescription series)
    {
        if (series.Attributes.Text("depth") is { } own)
        {
            return own;
        }

        var level = series.ScalarCoordinates.FirstOrDefault(coordinate => coordinate.IsVertical
            && coordinate.Attributes.Text("units")?.Trim().ToLowerInvariant() is "m" or "meter" or "meters" or "metre" or "metres");
        var countsUpwards = level?.Attributes.Text("positive")?.Equals("up", StringComparison.OrdinalIgnoreCase) == true;
        var metres = series.Attributes.Number("depth") ?? (countsUpwards ? 0 - level?.Value : level?.Value);
        return metres >= 0 ? FormattableString.Invariant($"{metres:G7} m") : null;
    }

    private static InvalidInputException Wrong(string name, string form) =>
        Refusal.OfOption($"The attribute {name} must be {form}. Correct its {OptionNames.Attributes}.");

    private string Checked(string name, string fallback, Regex form, string formInWords) =>
        (_given.Text(name) ?? fallback) is var text && form.IsMatch(text) ? text : throw Wrong(name, formInWords);
}
