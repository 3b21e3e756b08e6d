namespace Dineof.Workflows.Daily;

/// <summary>Finds the interim products that are no longer among the last days, and so are to become final.</summary>
internal static class InterimDays
{
    /// <summary>The first of the unbroken run of them; null if there are none.</summary>
    /// <param name="job">The options.</param>
    /// <param name="state">What the last run left.</param>
    /// <param name="end">The last day of this run.</param>
    /// <param name="newestProduct">Where the run catches up on missed days, the product before them.</param>
    public static DateOnly? First(DailyJob job, DailyState state, DateOnly end, DateOnly? newestProduct)
    {
        var products = ProductFiles.Named(job.Folder).Where(file => file.HoldsValues).ToLookup(file => file.Day);
        var last = new[] { end.AddDays(-job.Days), newestProduct ?? end }.Min();
        var limit = Limit(job, state) ?? end.AddDays(-job.Window);
        DateOnly? first = null;
        for (var day = last; day >= limit && IsOpen(day); day = day.AddDays(-1))
        {
            first = day;
        }

        return first;

        // A run under a date in the past must not close a day that has seen later scenes.
        bool IsOpen(DateOnly day) => ProductFiles.LatestLabel(products[day]) is { } label
            && ProductVersion.In(label.Attributes) is { IsFinal: false }
            && DateOnly.FromDateTime(ProductOrigin.In(label)?.LatestScene ?? default) <= end;
    }

    /// <summary>
    /// The day before those that the last run left open. So a day that cannot be made again, as its scenes are gone, is tried by the runs
    /// of two days, and not for ever.
    /// </summary>
    private static DateOnly? Limit(DailyJob job, DailyState state) => state.NewestReceipt() is { Days: var days, Analysis: var analysis }
        ? new[] { days.First.AddDays(-1), days.Last.AddDays(-job.Days), DateOnly.FromDateTime(analysis.LatestScene) }.Min()
        : null;
}
