using Dineof.Reports.Pages;

namespace Dineof.Reports;

/// <summary>The page that shows a fill.</summary>
internal static class FillReport
{
    /// <summary>Writes the page, and leaves the stream open.</summary>
    public static void Write(FillReportInput input, Stream output, int threads = 0, CancellationToken cancellation = default)
    {
        var main = input.Variables[0];
        using var page = new Page(output, input.Run, "Gap fill", Words.Title(main.Variable), new Timeline(input.Times).Summary);
        page.Headlines([(Words.Quantity(main.Summary.CvRms, Words.ErrorUnits(main.Variable.Units, main.Transform)), "RMS error at withheld pixels")]);
        page.Warnings();
        page.Finish();
    }
}
