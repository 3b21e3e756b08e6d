using System.Globalization;
using Dineof.Reports.Pages;

namespace Dineof.Reports.Plots;

/// <summary>Round values within a range, and their labels.</summary>
internal static class Ticks
{
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 12000, 60000];
    private static readonly double[] DaySteps = [1 / 24.0, 3 / 24.0, 6 / 24.0, 12 / 24.0, 1, 2, 3, 7, 14];

    /// <summary>Multiples of 1, 2 or 5 times a power of ten.</summary>
    public static Tick[] Linear(double low, double high, int most, double leastStep = 0, Func<double, string, string>? label = null)
    {
        var rough = Math.Max(leastStep, (high - low) / Math.Max(1, most));
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        var format = step is < 1e-5 or > 1e6 ? "0.###e0" : $"F{Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9))}";
        return Multiples(low, high, step, value => label is null ? Signed(value, format) : label(value, format));
    }

    /// <summary>For a range of base-10 logarithms, labelled with the values themselves.</summary>
    public static Tick[] Logarithmic(double low, double high)
    {
        if (high - low is < 0.7 or > 6)
        {
            return high - low > 6
                ? Linear(low, high, 6, 1, (exponent, _) => $"1e{exponent:0}")
                : [.. Linear(Math.Pow(10, low), Math.Pow(10, high), 5).Select(tick => tick with { Position = Math.Log10(tick.Position) })];
        }

        double[] leading = high - low < 1.4 ? [1, 2, 3, 5] : high - low < 2 ? [1, 2, 5] : high - low < 3.5 ? [1, 3] : [1];
        var values = Enumerable.Range((int)Math.Floor(low), 8)
            .SelectMany(exponent => leading.Select(digit => digit * Math.Pow(10, exponent)));
        var ticks = values.Select(value => new Tick(Math.Log10(value), Signed(value, "G6")));
        return [.. ticks.Where(tick => tick.Position >= low && tick.Position <= high)];
    }

    /// <summary>Latitudes or longitudes, with the letter of their hemisphere.</summary>
    public static Tick[] Degrees(double low, double high, int most, char positive, char negative)
    {
        string Label(double value, string format)
        {
            var wrapped = Math.IEEERemainder(value, 360);
            var letter = Math.Abs(wrapped) is < 1e-9 or > 180 - 1e-9 ? "" : $"{(wrapped > 0 ? positive : negative)}";
            return $"{Math.Abs(wrapped).ToString(format, CultureInfo.InvariantCulture)}°{letter}";
        }

        var rough = (high - low) / Math.Max(1, most);
        return rough <= 20
            ? Linear(low, high, most, label: Label)
            : Multiples(low, high, rough <= 30 ? 30 : 60, value => Label(value, "F0"));
    }

    /// <summary>Hours, days, months or years, for a range of <see cref="Timeline"/> positions.</summary>
    public static Tick[] Calendar(double low, double high, int most)
    {
        var rough = (high - low) / Math.Max(1, most);
        if (Array.Find(DaySteps, days => days >= rough) is var step and > 0)
        {
            return Multiples(
                low, high, step, day => Timeline.TimeAt(day).ToString(step < 1 ? "d MMM HH:mm" : "d MMM", CultureInfo.InvariantCulture));
        }

        var months = MonthSteps.FirstOrDefault(months => months * 30.5 >= rough, MonthSteps[^1]);
        var (first, last) = (Timeline.TimeAt(low), Timeline.TimeAt(high));
        return Multiples((first.Year * 12) + first.Month - 1, (last.Year * 12) + last.Month - 1, months, _ => "")
            .Select(month => new DateTime((int)month.Position / 12, ((int)month.Position % 12) + 1, 1, 0, 0, 0, DateTimeKind.Utc))
            .Select(
                date => new Tick(Timeline.PositionOf(date), date.ToString(months < 12 ? "MMM yyyy" : "yyyy", CultureInfo.InvariantCulture)))
            .Where(tick => tick.Position >= low)
            .ToArray();
    }

    private static Tick[] Multiples(double low, double high, double step, Func<double, string> label)
    {
        var first = Math.Ceiling((low / step) - 1e-9);
        var ticks = new Tick[(int)Math.Clamp(Math.Floor((high / step) + 1e-9) - first + 1, 0, 100)];
        for (var i = 0; i < ticks.Length; i++)
        {
            ticks[i] = new((first + i) * step, label((first + i) * step));
        }

        return ticks;
    }

    private static string Signed(double value, string format) =>
        (value < 0 ? "−" : "") + Math.Abs(value).ToString(format, CultureInfo.InvariantCulture);
}
