using Dineof.Formats.Storage;
using Dineof.Reports;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>Keeps the report's comparison with measurements up to date. The rest of the page needs a fill, and stays as it is.</summary>
internal static class InSituReport
{
    /// <summary>Returns the state, which is on disk, with the report's new checksum.</summary>
    public static DailyState Renew(StagedOutput folder, DailyState state, InSituFigures figures)
    {
        const string Name = ResultFolder.ReportName;
        if (folder.Storage.ReadText(Name) is not { } page || !page.Contains(ProductFile.DailySetting, StringComparison.Ordinal))
        {
            return state;
        }

        var all = new InSituScores(figures.MatchUps, figures.Bias ?? double.NaN, figures.Scatter ?? double.NaN);
        var days = figures.Days.Select(day => (day.Day, new InSituScores(day.MatchUps, day.Bias ?? double.NaN, day.Scatter ?? double.NaN)));
        var renewed = InSituSection.PutInto(page, figures.Units, all, [.. days]);
        if (renewed == page)
        {
            return state;
        }

        folder.Storage.Put(NewFile.OfText(Name, renewed));
        var (before, after) = (Digest.OfText(page), Digest.OfText(renewed));
        var receipts = state.Receipts.Select(receipt => receipt.Files.GetValueOrDefault(Name) == before
            ? receipt with { Files = new Dictionary<string, string>(receipt.Files) { [Name] = after } }
            : receipt);
        var next = state with { Receipts = [.. receipts] };
        next.Write(folder);
        return next;
    }
}
