using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Daily;

/// <summary>Knows the daily products in a folder by their names, which needs no state and leaves an operator's own files alone.</summary>
internal static partial class ProductFiles
{
    /// <summary>The folder itself, and the subfolders of GeoTIFF layers, members and means.</summary>
    public static IEnumerable<string> Folders(string folder) =>
        Directory.Exists(folder)
            ? [folder, .. Directory.GetDirectories(folder).Where(path => LayerName().IsMatch(Path.GetFileName(path)))]
            : [];

    public static IEnumerable<(string Path, DateOnly Day)> In(string folder)
    {
        foreach (var path in Folders(folder).SelectMany(each => Directory.GetFiles(each, each == folder ? "*.nc" : "*")))
        {
            var digits = ProductName().Match(Path.GetFileName(path)).Groups["day"].Value.Replace("-", "");
            if (DateOnly.TryParseExact(digits, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                && day.Year < 9000)
            {
                yield return (path, day);
            }
        }
    }

    /// <summary>Means and members are no product without their fill.</summary>
    public static DateOnly? Newest(string folder) => In(folder)
        .Where(product => Path.GetRelativePath(folder, Path.Combine(product.Path, "..")) is not (MeansTable.Name or MemberProduct.Name))
        .Max(product => (DateOnly?)product.Day);

    /// <summary>Returns the number of files deleted.</summary>
    public static int DeleteBefore(string folder, DateOnly firstKept)
    {
        var old = In(folder).Where(product => product.Day < firstKept).ToList();
        old.ForEach(product => File.Delete(product.Path));
        return old.Count;
    }

    [GeneratedRegex(@"^(?<day>\d{4}-\d\d-\d\d)\.(nc|tif|csv)$|^(?<day>\d{8})120000-.*-L4_GHRSST-.*\.nc$")]
    private static partial Regex ProductName();

    [GeneratedRegex("^(members$|means$|filled|error|flags|outlier_score|oi_analysis|oi_error|source|ice_fraction)(_|$)")]
    private static partial Regex LayerName();
}
