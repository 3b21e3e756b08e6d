using Dineof.Formats.Model;
using Dineof.Formats.Places;

namespace Dineof.Formats.Times;

/// <summary>The times of one file's scenes.</summary>
/// <param name="Days">For each scene, days since 1970 in the calendar; NaN where the file leaves a time missing.</param>
/// <param name="Source">Where they were found, as the end of a sentence.</param>
internal sealed record FileTimes(double[] Days, string Source)
{
    /// <summary>The source of the weakest dates. A lone file's folder may as well be named for the day of its download.</summary>
    public const string SceneFolders = "the names of the scenes' folders";

    public CfCalendar Calendar { get; init; }

    /// <summary>False where <see cref="Days"/> count from an unknown origin, so that they give only order and spacing.</summary>
    public bool AreDates { get; init; } = true;

    /// <summary>True for a guess that stands only if every file of the series has one.</summary>
    public bool AreLoose { get; init; }

    /// <summary>The file's own time coordinate, which outputs keep.</summary>
    public (TimeAxis Axis, double[] Values)? Coordinate { get; init; }

    /// <summary>What each scene stands for, where the file says.</summary>
    public FilePeriods? Periods { get; init; }

    public static FileTimes? Of(IReadOnlyList<DateTime?> dates, string source) =>
        dates.Contains(null) ? null : new([.. dates.OfType<DateTime>().Select(DateText.ToDays)], source);

    /// <summary>The time of a file's only scene, from its name and its coverage attributes.</summary>
    public static FileTimes? OfSingleScene(string path, Attributes attributes, ICollection<Remark> warnings)
    {
        var named = DateText.Find(Path.GetFileName(path));
        var (start, end) = Coverage(attributes);
        if (start is null)
        {
            return Of([named], "the file names") ?? Loose(path);
        }

        // A daily file may start the evening before its day, so the middle of the coverage counts. A name that agrees is more regular.
        var span = (end ?? start).Value - start.Value;
        var middle = start.Value + (span > TimeSpan.Zero ? span / 2 : TimeSpan.Zero);
        var apart = named is null ? 0 : Math.Abs((middle - named.Value).TotalDays);
        if (apart > Math.Max(1.5, span.TotalDays))
        {
            warnings.Add("The date in a file's name lies outside its time coverage attributes. The attributes are used.");
        }

        var times = named is not null && span.TotalDays < 3 && apart <= 1.5
            ? Of([named], "the file names")
            : Of([middle], "the middle of the time coverage attributes");
        return times?.WithCoverage(attributes);
    }

    /// <summary>A single scene's time, with the period of its file's coverage attributes if it has no other and lies within it.</summary>
    public FileTimes WithCoverage(Attributes attributes)
    {
        if (Periods is not null || Days is not [var day] || !Calendar.IsReal() || Coverage(attributes) is not ({ } start, { } end))
        {
            return this;
        }

        double[] period = [DateText.ToDays(start), DateText.ToDays(end)];
        return start < end && period[0] <= day && day <= period[1] ? this with { Periods = new(period, Values: null) } : this;
    }

    /// <summary>Days since 1970 in the units of <see cref="Coordinate"/>, which must be of a fixed length.</summary>
    public double ToCoordinate(double days) =>
        CfTimeUnits.Parse(Coordinate?.Axis.Attributes.Text("units") ?? "", Calendar)?.FromDays(days) ?? double.NaN;

    public static (DateTime? Start, DateTime? End) Coverage(Attributes attributes)
    {
        return (First("time_coverage_start", "start_time", "start_date"), First("time_coverage_end", "stop_time", "end_time", "stop_date"));

        DateTime? First(params string[] names) =>
            names.Select(name => attributes.Text(name) is { } text ? DateText.Find(text) : null).FirstOrDefault(date => date is not null);
    }

    /// <summary>The date in the name of a file's folder, as in <c>S2A_32TNT_20210601_0_L2A/B08.tif</c>.</summary>
    public static DateTime? InFolderName(string path) =>
        DateText.Find(Path.GetFileName(Address.Parent(Address.Full(path))) ?? "");

    private static FileTimes? Loose(string path)
    {
        // Archives are often laid out as 2023/04/01/sst.nc.
        var folders = string.Join('/', Address.Full(path).Split('/', Path.DirectorySeparatorChar).SkipLast(1).TakeLast(3));
        var isDatedFolder = folders.All(character => char.IsAsciiDigit(character) || character == '/');
        var times = Of([isDatedFolder ? DateText.Find(folders) : null], "the folder names")
            ?? Of([DateText.FindLoose(Path.GetFileName(path))], "the year and the month or day in the file names")
            ?? Of([InFolderName(path)], SceneFolders);
        return times is null ? null : times with { AreLoose = true };
    }
}
