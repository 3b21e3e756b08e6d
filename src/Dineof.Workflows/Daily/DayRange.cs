namespace Dineof.Workflows.Daily;

/// <summary>Days in UTC, both ends included.</summary>
internal readonly record struct DayRange(DateOnly First, DateOnly Last)
{
    public static DayRange EndingOn(DateOnly last, int days) => new(last.AddDays(1 - days), last);

    public IEnumerable<DateOnly> Each() =>
        Enumerable.Range(First.DayNumber, Last.DayNumber - First.DayNumber + 1).Select(DateOnly.FromDayNumber);

    public bool Contains(DateOnly day) => First <= day && day <= Last;

    public bool Overlaps(DayRange other) => First <= other.Last && other.First <= Last;

    public override string ToString() => First == Last ? $"{First:O}" : $"{First:O} to {Last:O}";
}
