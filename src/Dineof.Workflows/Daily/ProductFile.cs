using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Catalogue;
using Dineof.Formats.GeoTiff;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Daily;

/// <summary>
/// A file with the name of a day's product. Anybody's may have such a name, so only its content shows that a daily job wrote it.
/// That needs no state, and holds for the products of every release.
/// </summary>
/// <param name="Root">The output folder.</param>
/// <param name="Name">Its path within that, with forward slashes.</param>
/// <param name="Day">The day in its name.</param>
internal sealed partial record ProductFile(string Root, string Name, DateOnly Day)
{
    /// <summary>A setting that every daily job records in what it writes, and no other job has.</summary>
    public const string DailySetting = "refit-days";

    private static readonly string[] MeansColumns = ["time", "region", "mean", "error", "observed", "error_units"];

    public string Path => IStorage.At(Root)[Name];

    /// <summary>Errors, means and members are no product without these.</summary>
    public bool HoldsValues => Subfolder is "" or ProductLayer.Values;

    /// <summary>What it holds, in a word: the same on every day, and another for each of a day's files.</summary>
    public string Layer => Subfolder is "" ? ProductLayer.Values : Subfolder;

    private string Subfolder => Name[..Math.Max(0, Name.LastIndexOf('/'))];

    /// <summary>Null where no product has that name.</summary>
    public static ProductFile? Named(string root, string name)
    {
        var digits = ProductName().Match(name).Groups["day"].Value.Replace("-", "");
        return DateOnly.TryParseExact(digits, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) && day.Year < 9000
            ? new(root, name, day)
            : null;
    }

    /// <summary>True for the subfolders of GeoTIFF layers, members and means.</summary>
    public static bool IsSubfolder(string name) => name is MeansTable.Name or MemberProduct.Name || LayerName().IsMatch(name);

    public bool IsOwn() => Subfolder == MeansTable.Name ? IsTableOfItsDay() : OwnLabel() is not null;

    /// <summary>Null unless a daily job wrote the file, for this day and this subfolder. A copy under another name is not ours.</summary>
    public FileLabel? OwnLabel()
    {
        // In a bucket, one that may not be read means wrong credentials, and must not be taken for a damaged one.
        Place.RequireVisible(Path);
        var label = FileLabel.Read(Path);
        var variable = LayerName().Match(Subfolder).Groups["variable"].Value;
        var isOwn = label?.Attributes.Text("dineof_settings")?.Contains($"\"{DailySetting}\":", StringComparison.Ordinal) == true
            && label.Attributes.Text("time_coverage_start")?.StartsWith($"{Day:O}", StringComparison.Ordinal) == true
            && (variable == "" || SceneFileNames.Portable(label.Band).StartsWith(variable, StringComparison.Ordinal));
        return isOwn ? label : null;
    }

    [GeneratedRegex(
        @"^((members/)?(?<day>\d{4}-\d\d-\d\d)\.nc|means/(?<day>\d{4}-\d\d-\d\d)\.csv|[^/]+/(?<day>\d{4}-\d\d-\d\d)\.tif"
        + @"|(?<day>\d{8})120000-[^/]*-L4_GHRSST-[^/]*-fv[\d.]*\d\.nc)$")]
    private static partial Regex ProductName();

    [GeneratedRegex(
        "^(filled|error|flags|outlier_score|analysis_error|analysis|time_to_observation|oi_analysis|oi_error|source|ice_fraction)"
        + @"(_(?<variable>.+?)(_\d+)*)?$")]
    private static partial Regex LayerName();

    /// <summary>A table has no attributes, so its heading and its first row must tell.</summary>
    private bool IsTableOfItsDay()
    {
        Place.RequireVisible(Path);
        try
        {
            using var table = new StreamReader(Place.Open(Path));
            return table.ReadLine() is { } heading && table.ReadLine() is { } row
                && !MeansColumns.Except(heading.Split(',')).Any()
                && row.StartsWith($"{Day:O}", StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
