using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Times;

/// <summary>
/// Keeps the times of outputs to what xarray and cftime decode. Dineof reads more, such as calendar months, weeks and MATLAB's day
/// numbers, and xarray does not open a file that has those.
/// </summary>
internal static partial class DecodableTimes
{
    /// <summary>Whether a time coordinate can be written as it is.</summary>
    public static bool AreDecodable(Attributes attributes) =>
        PlainUnits().IsMatch(attributes.Text("units") ?? "")
        && (attributes.Text("calendar") is null or "gregorian" or "365_day" or "366_day"
            || Enum.GetValues<CfCalendar>().Any(calendar => NameOf(calendar) == attributes.Text("calendar")));

    /// <summary>The attributes of a coordinate whose values are <see cref="ToSeconds"/>.</summary>
    public static Attributes InSeconds(CfCalendar calendar) => Attributes.Empty
        .With("standard_name", "time")
        .With("units", "seconds since 1970-01-01 00:00:00")
        .With("calendar", NameOf(calendar.IsReal() ? CfCalendar.ProlepticGregorian : calendar));

    /// <summary>From days since 1970, to the millisecond.</summary>
    public static double ToSeconds(double days) => Math.Round(days * TimeSpan.SecondsPerDay, 3);

    /// <summary>For numbers that gave no dates. Units that claim to be times are kept under names that no reader tries to decode.</summary>
    public static Attributes AsPlainNumbers(Attributes attributes) =>
        attributes.Text("units") is { } units && units.Contains("since", StringComparison.OrdinalIgnoreCase)
            ? attributes.Without("units", "calendar").With("original_units", units).With("original_calendar", attributes.Text("calendar"))
            : attributes;

    /// <summary>Any axis, changed only if it is one of times that would not decode.</summary>
    public static Axis Of(Axis axis)
    {
        if (axis.Values is not { } values || AreDecodable(axis.Attributes))
        {
            return axis;
        }

        if (CfCalendars.Parse(axis.Attributes.Text("calendar")) is { } calendar
            && CfTimeUnits.Parse(axis.Attributes.Text("units") ?? "", calendar) is { } units
            && values.All(value => calendar.ToDateTime(units.ToDays(value)) is not null))
        {
            return axis with { Values = [.. values.Select(value => ToSeconds(units.ToDays(value)))], Attributes = InSeconds(calendar) };
        }

        return axis with { Attributes = AsPlainNumbers(axis.Attributes) };
    }

    private static string NameOf(CfCalendar calendar) => calendar switch
    {
        CfCalendar.Standard => "standard",
        CfCalendar.ProlepticGregorian => "proleptic_gregorian",
        CfCalendar.Julian => "julian",
        CfCalendar.NoLeap => "noleap",
        CfCalendar.AllLeap => "all_leap",
        _ => "360_day",
    };

    [GeneratedRegex(
        @"^(days|hours|minutes|seconds|milliseconds) since (?!0000)[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}"
        + @"([ T]([01]?[0-9]|2[0-3]):[0-9]{2}(:[0-5][0-9](\.0+)?)?( ?Z| UTC|\+00:00)?)?\z")]
    private static partial Regex PlainUnits();
}
