using Dineof.Common;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;

namespace Dineof.Reports;

/// <summary>The part of a daily job's page that compares it with measurements. They come late, so it goes into a finished page.</summary>
internal static class InSituSection
{
    private const string Start = "<!-- in situ -->\n", End = "<!-- end of in situ -->\n";
    private const int MostRows = 40;

    /// <summary>The page with these figures, in place of any that it had.</summary>
    public static string PutInto(string html, string units, InSituScores all, IReadOnlyList<(DateOnly Day, InSituScores Scores)> days)
    {
        var next = html.IndexOf($"<h2>{FillReport.MethodHeading}</h2>", StringComparison.Ordinal);
        if (next < 0)
        {
            return html;
        }

        var earlier = html.IndexOf(Start, 0, next, StringComparison.Ordinal);
        return $"{html[..(earlier < 0 ? next : earlier)]}{Start}{Page.Fragment(page => Write(page, units, all, days))}{End}{html[next..]}";
    }

    private static void Write(Page page, string units, InSituScores all, IReadOnlyList<(DateOnly Day, InSituScores Scores)> days)
    {
        page.Heading("Against in-situ measurements");
        if (all.MatchUps == 0)
        {
            page.Paragraph("No measurement of these days has arrived.");
            return;
        }

        page.Paragraph("The analysis less each day's mean measurement in a pixel. The measurements take no part in the analysis.");
        page.Figures(ByDay(units, days));
        page.Table(
            ["Day", "Match-ups", Words.Labelled("Bias", units), Words.Labelled("Scatter", units)],
            [Row("All", all), .. days.Reverse().Take(MostRows).Select(day => Row($"{day.Day:O}", day.Scores))],
            marked: 0);

        string[] Row(string name, InSituScores scores) =>
        [
            name,
            Words.Count(scores.MatchUps),
            scores.MatchUps == 0 ? Words.Missing : Words.Signed(scores.Bias, double.IsFinite(all.Scatter) ? all.Scatter : all.Bias),
            Words.Quantity(scores.Scatter, ""),
        ];
    }

    private static Figure ByDay(string units, IReadOnlyList<(DateOnly Day, InSituScores Scores)> days)
    {
        var timeline = new Timeline([.. days.Select(day => (DateTime?)day.Day.ToDateTime(TimeOnly.MinValue))]);
        var biases = timeline.Points(day => days[day].Scores.Bias);
        var scattered = days.Index().Where(day => days.Count <= MostRows && double.IsFinite(day.Item.Scores.Scatter))
            .Select(day => (Point: biases[day.Index], day.Item.Scores.Scatter)).ToList();
        var ends = scattered.SelectMany(bar => new[] { bar.Point.Y - bar.Scatter, bar.Point.Y + bar.Scatter });
        var range = Interval.Of([0, .. biases.Select(point => point.Y), .. ends]).Padded();
        var chart = new Chart("Analysis less measurement", PlotAxis.Time(timeline), PlotAxis.Linear(Words.Labelled("Bias", units), range));
        chart.Level(0);
        scattered.ForEach(bar => chart.ErrorBar(bar.Point, bar.Scatter, Ink.Sky));
        return chart.Dots(biases, Ink.Red).Draw("in-situ", 1000) with
        {
            Caption = scattered.Count > 0 ? "Each day's bias. The bars reach one standard deviation to either side." : "Each day's bias.",
        };
    }
}
