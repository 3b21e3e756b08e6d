namespace Dineof.Formats.Tables;

/// <summary>Finds where the stations are, in columns of latitude and longitude. A table needs none, so odd ones are passed over.</summary>
internal static class StationPositions
{
    public static readonly string[] Latitudes = ["latitude", "lat", "decimallatitude", "latdd", "latdeg", "latitud", "breite"];
    public static readonly string[] Longitudes =
        ["longitude", "lon", "long", "lng", "decimallongitude", "londd", "londeg", "longitud", "länge"];

    /// <summary>
    /// A mooring swings, and may be laid again nearby. Rows further than so many degrees from the middle one are of something that
    /// travels, or are a GNSS station's displacements. Of those there may be this share, as slips. Judgements.
    /// </summary>
    private const double Swing = 0.5, MostAstray = 0.1;

    /// <param name="sheet">The file.</param>
    /// <param name="station">The station of its rows, unless they name theirs.</param>
    public static IEnumerable<(string Station, (double Latitude, double Longitude) Position)> Of(StationSheet sheet, string station)
    {
        if (Numbers(sheet, Latitudes) is not { } latitudes || Numbers(sheet, Longitudes) is not { } longitudes)
        {
            yield break;
        }

        var given = Enumerable.Range(0, sheet.Table.Count).Where(row => Math.Abs(latitudes[row]) <= 90 && Math.Abs(longitudes[row]) <= 360);
        foreach (var rows in given.GroupBy(row => sheet.StationAt(row, station)))
        {
            var middle = rows.OrderBy(row => latitudes[row]).ElementAt(rows.Count() / 2);
            bool IsAstray(int row) => Math.Abs(latitudes[row] - latitudes[middle]) > Swing
                || Math.Abs(Math.IEEERemainder(longitudes[row] - longitudes[middle], 360)) > Swing;
            if (rows.Count(IsAstray) <= MostAstray * rows.Count())
            {
                yield return (rows.Key, (latitudes[middle], longitudes[middle]));
            }
        }
    }

    private static double[]? Numbers(StationSheet sheet, string[] keys)
    {
        try
        {
            return sheet.Unused.FirstOrDefault(column => keys.Contains(column.Key))?.Numbers();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
