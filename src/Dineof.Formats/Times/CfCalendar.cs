namespace Dineof.Formats.Times;

/// <summary>The calendars of the CF conventions.</summary>
internal enum CfCalendar
{
    /// <summary>Julian until 4 October 1582, and Gregorian from the next day, 15 October.</summary>
    Standard,
    ProlepticGregorian,
    Julian,
    NoLeap,
    AllLeap,
    Day360,
}
