using Dineof.Formats;

namespace Dineof.Cli.Settings;

/// <summary>The settings that say how to read CSV tables.</summary>
internal static class TableSettings
{
    public static readonly Setting<DateOrder> DateOrder = Define.Choice(
        "date-order", "In tables, whether the day or the month comes first in 01/02/2024. Auto refuses where it cannot tell.",
        default(DateOrder));

    public static readonly Setting<string?> StationColumn =
        Define.Text("station-column", "NAME", "In station tables, the column that names the stations, if it is not found unaided.");

    public static readonly IReadOnlyList<Setting> All = [StationColumn, DateOrder];
}
