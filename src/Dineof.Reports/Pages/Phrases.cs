using Dineof.Common;

namespace Dineof.Reports.Pages;

/// <summary>How a page names a variable and its extent.</summary>
internal static class Phrases
{
    public static string Title(ReportVariable variable) =>
        Words.Plain(string.IsNullOrWhiteSpace(variable.LongName) ? variable.Name : variable.LongName, 120);

    public static string Extent(Timeline timeline, Domain domain) => domain switch
    {
        GridDomain grid => $"{Words.Count(timeline.Count, "scene")}, {timeline.Summary} · "
            + $"{Words.Count(grid.Rows)} by {Words.Count(grid.Columns)} pixels",
        StationDomain table =>
            $"{Words.Count(timeline.Count, "time step")}, {timeline.Summary} · {Words.Count(table.Names.Count, "station")}",
        _ => throw new ArgumentOutOfRangeException(nameof(domain)),
    };
}
