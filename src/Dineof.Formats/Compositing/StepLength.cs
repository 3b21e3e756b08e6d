using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Compositing;

/// <summary>The length of a regular time axis' steps: a fixed time, or calendar months.</summary>
internal sealed partial record StepLength(TimeSpan Length, int Months)
{
    /// <summary>As many as a NetCDF file's scenes that can be read back.</summary>
    private const int MostSteps = 1_000_000;

    public static StepLength Day { get; } = new(TimeSpan.FromDays(1), 0);

    /// <summary>As ISO 8601 writes it.</summary>
    public string Iso => Months > 0 ? $"P{Months}M" : System.Xml.XmlConvert.ToString(Length);

    public static StepLength Parse(string text)
    {
        var match = Pattern().Match(text);
        var count = match.Groups["count"].Success ? int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture) : 1;
        return (count > 0 ? match.Groups["unit"].Value.ToLowerInvariant() : "") switch
        {
            "min" or "minute" or "minutes" => new(TimeSpan.FromMinutes(count), 0),
            "h" or "hour" or "hours" => new(TimeSpan.FromHours(count), 0),
            "d" or "day" or "days" => new(TimeSpan.FromDays(count), 0),
            "month" or "months" => new(TimeSpan.Zero, count),
            _ => throw Refusal.OfOption($"{OptionNames.Step} '{text}' cannot be read. Write it as 30min, 6h, 1d, 8d or 1month."),
        };
    }

    /// <summary>The edges of the steps that hold two times and all between. They count from the first's midnight, or its month's.</summary>
    public List<DateTime> Edges(DateTime first, DateTime last)
    {
        var origin = DateTime.SpecifyKind(Months > 0 ? first.Date.AddDays(1 - first.Day) : first.Date, DateTimeKind.Utc);
        List<DateTime> edges = [origin];
        while (edges[^1] <= last)
        {
            if (edges.Count > MostSteps || edges[^1].Year > 9000)
            {
                throw Refusal.OfOption(
                    $"{OptionNames.Step} makes too many steps from {first:yyyy-MM-dd} to {last:yyyy-MM-dd}. Check both.");
            }

            edges.Add(Months > 0 ? origin.AddMonths(Months * edges.Count) : edges[^1] + Length);
        }

        return edges;
    }

    [GeneratedRegex(@"^\s*(?<count>[0-9]{1,4})?\s*(?<unit>[A-Za-z]+)\s*\z")]
    private static partial Regex Pattern();
}
