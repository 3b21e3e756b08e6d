using Dineof.Common;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Validation;
using OxyPlot;

namespace Dineof.Reports.Validation;

/// <summary>The part of a validation's page that judges the members.</summary>
internal static class MemberSection
{
    public static void Write(Page page, ValidationResult result, string units)
    {
        List<(MethodScores Method, MemberScores Members)> scored =
            [.. from method in result.Methods let members = method.Members where members is not null select (method, members)];
        if (scored is not [var (first, ofFirst), ..])
        {
            return;
        }

        page.Heading("Are the members like the sea?");
        page.Paragraph("The CRPS is to an ensemble what the MAE is to a single field. Members are of use as far as it is the lower.");
        page.Table(
            ["Method", "Members", Words.Labelled("CRPS", units), Words.Labelled("MAE of the fill", units)],
            scored.Select(each => Row(each.Method, each.Members)));
        page.Figures([Ranks(ofFirst, first.Method.Title()), .. Variograms(ofFirst, first.Method.Title(), units)]);
    }

    private static string[] Row(MethodScores method, MemberScores members) =>
        [method.Method.Title(), Words.Count(members.Members), Words.Number(members.Crps), Words.Number(method.Overall.Mae)];

    private static Figure Ranks(MemberScores members, string method)
    {
        var shares = PlotAxis.Linear("Hidden values (%)", Interval.Of(members.Ranks.Select(share => 100 * share)).FromZero());
        return new Chart($"Rank histogram: {method}", PlotAxis.Counting("Members below the truth", 0, members.Members), shares)
            .Bars(members.Ranks.Select((share, rank) => new DataPoint(rank, 100 * share)), 0.8, Ink.Sky)
            .Level(100.0 / members.Ranks.Count)
            .Draw("rank-histogram") with
        {
            Caption = "Honest members give a flat histogram. High ends mean too little spread, and a hump too much.",
        };
    }

    /// <summary>None where no two hidden pixels are near each other.</summary>
    private static Figure[] Variograms(MemberScores members, string method, string units)
    {
        var lags = members.Variograms.ToList();
        if (lags.Count == 0)
        {
            return [];
        }

        // The root is in the variable's own units.
        DataPoint[] Line(IEnumerable<double> variogram) => [.. variogram.Select((value, place) => new DataPoint(place, Math.Sqrt(value)))];
        var truth = Line(lags.Select(lag => lag.Truth));
        var fill = Line(lags.Select(lag => lag.Fill));
        var ofMembers = Line(lags.Select(lag => lag.Members));
        var range = Interval.Of(truth.Concat(fill).Concat(ofMembers).Select(point => point.Y)).FromZero();
        var distances = PlotAxis.Categories("Distance (pixels)", [.. lags.Select(lag => Words.Count(lag.Pixels))]);
        var chart = new Chart($"Variogram: {method}", distances, PlotAxis.Linear(Words.Labelled("Root of the variogram", units), range))
            .Curve(truth, Ink.Text, "truth")
            .Curve(ofMembers, Ink.Blue, "members")
            .Curve(fill, Ink.Red, "fill");
        return [chart.Draw("variogram") with { Caption = "How much hidden pixels differ from each other. A fill is too smooth." }];
    }
}
