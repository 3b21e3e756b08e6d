using Dineof.Reports.Pages;

namespace Dineof.Reports;

/// <summary>The page that shows an EOF analysis.</summary>
internal static class EofReport
{
    /// <summary>Writes the page, and leaves the stream open.</summary>
    public static void Write(EofReportInput input, Stream output)
    {
        using var page = new Page(output, input.Run, "EOF analysis", Words.Title(input.Patterns[0].Variable), new Timeline(input.Times).Summary);
        page.Headlines([(Words.Percent(input.Spectrum[0].Fraction, 1), "of the variance is in the leading mode")]);
        page.Warnings();
        page.Finish();
    }
}
