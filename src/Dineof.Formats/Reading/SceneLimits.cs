namespace Dineof.Formats.Reading;

internal static class SceneLimits
{
    /// <summary>About what listing a scene takes, before any choice of dates is applied.</summary>
    private const int BytesPerScene = 1000;

    /// <summary>Refuses a shape before anything is allocated for its axes.</summary>
    public static void Require(string path, long scenes, long rows, long columns)
    {
        if (scenes <= 0 || rows <= 0 || columns <= 0)
        {
            throw Refusal.Of(path, $"it is empty: {scenes} scenes of {rows} by {columns} pixels. Check how it was cut or written.");
        }

        if (Math.Max(scenes, Math.Max(rows, columns)) > Limits.AxisLength)
        {
            throw Refusal.Of(
                path,
                $"it has {scenes:N0} scenes of {rows:N0} by {columns:N0} pixels, and the limit along each is {Limits.AxisLength:N0}. "
                + "Cut it up first.");
        }

        if ((double)scenes * rows * columns > Limits.Values || scenes * BytesPerScene > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw Refusal.Of(
                path, $"it has {scenes:N0} scenes of {rows:N0} by {columns:N0} pixels, which is too many. Check it, or cut it up first.");
        }
    }
}
