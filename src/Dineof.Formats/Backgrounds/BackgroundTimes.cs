using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Times;
using Dineof.Scenes;

namespace Dineof.Formats.Backgrounds;

/// <summary>Puts a background on a series' times. It is one map, a climatology that repeats every year, or a series in time.</summary>
/// <param name="Shares">For each scene.</param>
/// <param name="Reading">How the times were read, for the log.</param>
internal sealed record BackgroundTimes(Bracket[] Shares, string Reading)
{
    private const double Year = 365.25;

    /// <summary>An analysis is often so many days late, which does not turn a year of it into a climatology.</summary>
    private const double UsualDelay = 3;

    public Remark? Warning { get; private init; }

    public static BackgroundTimes Match(SeriesDescription background, SeriesDescription series, string name)
    {
        var maps = background.Scenes;
        if (maps.Count == 1)
        {
            return new([.. series.Scenes.Select(_ => Bracket.Only(0))], "one map for all times");
        }

        if (series.Scenes[0].Time is not null && maps[0].Time is not null)
        {
            return OfDated(background, series, name);
        }

        if (series.Scenes[0].Time is not null && PhasesOfUndated(background) is { } phases)
        {
            return EveryYear(phases, series);
        }

        return maps.Count == series.Scenes.Count
            ? new([.. Enumerable.Range(0, maps.Count).Select(Bracket.Only)], "one map for each scene, in order")
            : throw Refusal.Of(
                name,
                $"the background's {maps.Count} maps cannot be matched to the {series.Scenes.Count} scenes "
                + "without dates on both. Give it dates, or one map for each month, day of the year or scene.");
    }

    private static BackgroundTimes OfDated(SeriesDescription background, SeriesDescription series, string name)
    {
        var times = Middles(background);
        var days = Array.ConvertAll(times, DateText.ToDays);
        var step = Spacing.MedianStep(days) ?? 1;
        double[] wanted = [.. series.Scenes.Select(scene => DateText.ToDays(scene.Time.GetValueOrDefault()))];
        int Outside(double reach) => wanted.Count(day => day < days[0] - reach || day > days[^1] + reach);

        var spansAYear = Math.Abs(days[^1] - days[0] + step - Year) <= (step / 2) + 1.5;
        if (background.Time.IsClimatology || (spansAYear && Outside(step + UsualDelay) > 0))
        {
            return EveryYear(Array.ConvertAll(times, Phase), series);
        }

        var period = $"{times[0]:yyyy-MM-dd} to {times[^1]:yyyy-MM-dd}";
        var outside = Outside(step);
        if (outside == wanted.Length)
        {
            throw Refusal.Of(
                name,
                $"the background runs from {period}, and the scenes from {series.Scenes[0].Time:yyyy-MM-dd} to "
                + $"{series.Scenes[^1].Time:yyyy-MM-dd}. Give one of that period, or a climatology of a whole year.");
        }

        return new([.. wanted.Select(new RisingAxis(days).Around)], $"a series from {period}")
        {
            Warning = outside == 0
                ? null
                : Remark.Of($"The background runs only from {period}. Its nearest map serves for {outside} of the scenes."),
        };
    }

    /// <summary>A mean stands for the middle of its period. Monthly means are often stamped with the month's first or last day.</summary>
    private static DateTime[] Middles(SeriesDescription background)
    {
        DateTime[] times = [.. background.Scenes.Select(map => map.Time.GetValueOrDefault())];
        if (background.Scenes[0].Period is not null && !background.Time.IsClimatology)
        {
            return [.. background.Scenes.Select(map => map.Period!.Start + ((map.Period.End - map.Period.Start) / 2))];
        }

        static int Length(DateTime month) => DateTime.DaysInMonth(month.Year, month.Month);
        var isMonthly = Spacing.MedianStep(Array.ConvertAll(times, DateText.ToDays)) is >= 28 and <= 31;
        return isMonthly && (times.All(time => time.Day == 1) || times.All(time => time.Day == Length(time)))
            ? [.. times.Select(time => time.Date.AddDays(1 - time.Day + (Length(time) / 2.0)))]
            : times;
    }

    /// <summary>Months or days of the year, by their count, or by the names that xarray's <c>groupby</c> gives their axis.</summary>
    private static double[]? PhasesOfUndated(SeriesDescription background)
    {
        var count = background.Scenes.Count;
        var perYear = background.Time.Name.ToLowerInvariant() switch
        {
            "month" => 12,
            "dayofyear" or "day_of_year" or "doy" => 366,
            _ => 0,
        };
        if (perYear > 0 && background.Scenes.All(map => map.AxisValue >= 1 && map.AxisValue <= perYear))
        {
            return [.. background.Scenes.Select(map => (map.AxisValue - 0.5) / perYear)];
        }

        return count is 12 or 365 or 366 ? [.. Enumerable.Range(0, count).Select(map => (map + 0.5) / count)] : null;
    }

    private static BackgroundTimes EveryYear(double[] phases, SeriesDescription series)
    {
        // The last map comes before the first once more, and the first after the last.
        int[] order = [.. Enumerable.Range(0, phases.Length).OrderBy(map => phases[map])];
        int[] maps = [order[^1], .. order, order[0]];
        var year = new RisingAxis([phases[order[^1]] - 1, .. order.Select(map => phases[map]), phases[order[0]] + 1]);
        var shares = series.Scenes.Select(scene => year.Around(Phase(scene.Time.GetValueOrDefault())));
        return new(
            [.. shares.Select(share => share with { Before = maps[share.Before], After = maps[share.After] })],
            $"a climatology of {phases.Length} maps, which repeats every year");
    }

    /// <summary>The share of its year that has passed.</summary>
    private static double Phase(DateTime time) =>
        (time.DayOfYear - 1 + time.TimeOfDay.TotalDays) / (DateTime.IsLeapYear(time.Year) ? 366 : 365);
}
