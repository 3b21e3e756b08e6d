using System.Globalization;
using Dineof.Formats.Model;
using Dineof.Formats.Times;
using Dineof.Scenes;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads when a variable's scenes were taken.</summary>
internal static class CfTimeReader
{
    public static FileTimes? Read(NetCdfFile file, StoredVariable variable, StoredDimension? dimension, ICollection<Remark> warnings)
    {
        var scenes = dimension?.Length ?? 1;
        var times = dimension is not null && CfRoles.Coordinate(file, dimension) is { } coordinate
            ? FromCoordinate(file, coordinate, dimension.Name, scenes, warnings)
            : null;
        if (times is { AreDates: true } || scenes > 1)
        {
            return times?.WithCoverage(file.Attributes);
        }

        // The dimension of a single scene may be no time at all, such as the "band" of a converted GeoTIFF.
        return ScalarTime(file, variable) is { } scalar
            && FromCoordinate(file, scalar, scalar.Name, 1, warnings) is { AreDates: true } dated
            ? dated.WithCoverage(file.Attributes)
            : FileTimes.OfSingleScene(file.Path, file.Attributes, warnings) ?? times;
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

        if (!units.Contains("since", StringComparison.OrdinalIgnoreCase) && DigitDates(values, source) is { } digits)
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

    /// <summary>Dates written as the number 20230401, as CDO does, with the time of day as a fraction.</summary>
    private static FileTimes? DigitDates(double[] values, string source)
    {
        static DateTime? Date(double value) => value is >= 18000101 and < 22000000
            ? DateText.Find(Math.Floor(value).ToString(CultureInfo.InvariantCulture))?.AddDays(value % 1)
            : null;

        return FileTimes.Of(Array.ConvertAll(values, Date), source);
    }

    private static double UsualStep(double[] values) => Spacing.MedianStep([.. values.Where(double.IsFinite).Order()]) ?? 1;
}
