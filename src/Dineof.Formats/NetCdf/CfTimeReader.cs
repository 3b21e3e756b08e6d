using Dineof.Formats.Model;
using Dineof.Formats.Times;
using Dineof.Scenes;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads when a variable's scenes were taken.</summary>
internal static class CfTimeReader
{
    private static readonly string[] TimeWords = ["time", "date", "julian", "jd"];

    /// <summary>In the names of times at which no scene was taken.</summary>
    private static readonly string[] OtherEvents = ["creat", "process", "written", "updat", "ref"];

    public static FileTimes? Read(NetCdfFile file, StoredVariable variable, StoredDimension? dimension, ICollection<Remark> warnings)
    {
        var scenes = dimension?.Length ?? 1;
        var times = dimension is not null && CfRoles.Coordinate(file, dimension) is { } coordinate
            ? FromCoordinate(file, coordinate, dimension.Name, scenes, warnings)
            : null;
        if (times is not { AreDates: true } && dimension is not null && scenes > 1)
        {
            times = FromOthers(file, dimension) ?? times;
        }

        if (times is { AreDates: true } || scenes > 1)
        {
            return times?.WithCoverage(file.Attributes);
        }

        // The dimension of a single scene may be no time at all, such as the "band" of a converted GeoTIFF.
        if (ScalarTime(file, variable) is { } scalar && FromCoordinate(file, scalar, scalar.Name, 1, warnings) is { AreDates: true } dated)
        {
            return dated.WithCoverage(file.Attributes);
        }

        var named = FileTimes.OfSingleScene(file.Path, file.Attributes, warnings);
        return named is { AreLoose: false } ? named : FromOthers(file, dimension) ?? named ?? times;
    }

    /// <summary>True where the file has one time, and none for the steps of this dimension.</summary>
    public static bool IsOfOneTime(NetCdfFile file, StoredVariable variable, StoredDimension dimension) =>
        ScalarTime(file, variable) is not null && Read(file, variable, dimension, warnings: []) is not { AreDates: true };

    /// <summary>The dates in another variable than the dimension's own, such as <c>date(time)</c> beside a mere count.</summary>
    private static FileTimes? FromOthers(NetCdfFile file, StoredDimension? dimension)
    {
        var scenes = dimension?.Length ?? 1;
        bool Fits(StoredVariable other)
        {
            // Text may have a further dimension, for its characters.
            var along = other.Dimensions.Take(other.Type is null ? Math.Max(other.Dimensions.Count - 1, scenes > 1 ? 1 : 0) : int.MaxValue);
            return scenes > 1 ? along.SequenceEqual([dimension]) : along.All(own => own.Length == 1);
        }

        var others = file.Variables.Where(Fits).ToList();
        var dated = others.Where(other => CfRoles.Of(other) == AxisRole.Time || TimeWords.Any(word => Has(other, word)))
            .Where(other => !OtherEvents.Any(word => Has(other, word)))
            .Select(other => FromCoordinate(file, other, dimension?.Name ?? "time", scenes, []))
            .FirstOrDefault(times => times is { AreDates: true } && times.Days.Distinct().Count() == scenes);
        return dated ?? FromParts(others);

        static bool Has(StoredVariable other, string word) => other.Name.Contains(word, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A year, with a month and perhaps a day, or with a day of the year.</summary>
    private static FileTimes? FromParts(List<StoredVariable> variables)
    {
        double[]? Part(params string[] names) => variables
            .Find(variable => variable.Type is not null && names.Contains(variable.Name, StringComparer.OrdinalIgnoreCase))
            ?.ReadCoordinates();

        var (years, months, days, ofYear) = (Part("year"), Part("month"), Part("day"), Part("doy", "day_of_year", "dayofyear", "yday"));
        if (years is null || (months ?? ofYear) is null)
        {
            return null;
        }

        var texts = years.Select((year, i) => ofYear is null
            ? FormattableString.Invariant($"{year}-{months?[i]}-{days?[i] ?? 1}")
            : FormattableString.Invariant($"{year}{ofYear[i]:000}"));
        DateTime?[] dates = [.. texts.Select(DateText.Find)];
        return dates.Distinct().Count() == dates.Length ? FileTimes.Of(dates, "the variables for the year and its parts") : null;
    }

    private static StoredVariable? ScalarTime(NetCdfFile file, StoredVariable variable)
    {
        var listed = variable.Attributes.Text("coordinates")?.Split(' ') ?? [];
        return file.Variables
            .Where(other => other.Shape.All(length => length == 1) && CfRoles.Of(other) == AxisRole.Time)
            .Where(other => other.Name.Equals("time", StringComparison.OrdinalIgnoreCase) || listed.Contains(other.Name)
                || other.Attributes.Text("standard_name") == "time")
            .OrderByDescending(other => other.Attributes.Text("standard_name") == "time").ThenByDescending(other => other.Name == "time")
            .FirstOrDefault();
    }

    private static FileTimes? FromCoordinate(
        NetCdfFile file, StoredVariable coordinate, string axisName, int scenes, ICollection<Remark> warnings)
    {
        var source = $"the coordinate '{coordinate.Name}'";
        if (coordinate.Type is null)
        {
            return coordinate.ReadTexts() is { } texts && texts.Length == scenes
                ? FileTimes.Of([.. texts.Select(DateText.Find)], source)
                : null;
        }

        var values = coordinate.ReadCoordinates();
        if (values.All(double.IsNaN))
        {
            return null;
        }

        var attributes = CfPackingReader.Remaining(coordinate.Attributes);
        var own = (new TimeAxis(axisName, attributes), values);
        var units = attributes.Text("units") ?? "";
        var calendar = CfCalendars.Parse(attributes.Text("calendar"));
        if (calendar is { } known && CfTimeUnits.Parse(units, known) is { } parsed)
        {
            var days = Array.ConvertAll(values, parsed.ToDays);
            var areDates = days.Where((_, i) => !double.IsNaN(values[i])).All(day => known.ToDateTime(day) is not null);
            if (!areDates)
            {
                warnings.Add($"The times ('{units}') fall outside the years 1 to 9999. Only their order and spacing are used.");
            }

            return new(days, $"{source}, in {units.Trim()}")
            {
                Calendar = known,
                AreDates = areDates,
                Coordinate = own,
                Periods = ReadPeriods(file, coordinate, parsed, scenes),
            };
        }

        var words = $"{units} {attributes.Text("long_name")} {coordinate.Name}";
        if (!units.Contains("since", StringComparison.OrdinalIgnoreCase)
            && FileTimes.Of(Array.ConvertAll(values, value => NumberDates.Read(value, words)), source) is { } digits)
        {
            return digits;
        }

        if (units.Contains("since", StringComparison.OrdinalIgnoreCase))
        {
            var what = calendar is null ? $"calendar '{attributes.Text("calendar")}' is" : $"time units '{units}' are";
            warnings.Add($"The {what} not understood, so '{coordinate.Name}' gives no dates.");
        }

        // Bare numbers still give the order, and their spacing is taken relative to the usual step unless it is in days.
        var step = units.Trim().ToLowerInvariant() is "day" or "days" or "d" ? 1 : UsualStep(values);
        return values.Distinct().Count() < values.Length
            ? null
            : new(Array.ConvertAll(values, value => value / step), source) { AreDates = false, Coordinate = own };
    }

    private static FilePeriods? ReadPeriods(NetCdfFile file, StoredVariable coordinate, CfTimeUnits units, int scenes)
    {
        var isClimatology = coordinate.Attributes["climatology"] is not null;
        return CfBounds.Read(file, coordinate, isClimatology ? "climatology" : "bounds", scenes) is { } bounds
            ? new(Array.ConvertAll(bounds, units.ToDays), bounds) { IsClimatology = isClimatology }
            : null;
    }

    private static double UsualStep(double[] values) => Spacing.MedianStep([.. values.Where(double.IsFinite).Order()]) ?? 1;
}
