namespace Dineof.Reports.Fill;

/// <summary>Which scenes the maps show where the page, or the time that it may take, has no room for all.</summary>
internal static class SceneChoice
{
    private const int MostScenes = 400;
    private const int LeastScenes = 10;

    /// <summary>
    /// Up to this many values are all shown. Beyond it a share of the scenes is, which keeps the cost a small part of the fill's.
    /// </summary>
    private const long FreeValues = 8_000_000;

    /// <summary>The scene nearest to half cloud, which shows best what the fill does.</summary>
    public static int HalfCloudy(IReadOnlyList<double> clearFractions) =>
        Enumerable.Range(0, clearFractions.Count).MinBy(scene => Math.Abs(clearFractions[scene] - 0.55));

    /// <summary>
    /// The scenes worth showing, the opening one first, in an order of which any beginning is spread over the whole series.
    /// </summary>
    public static int[] InOrderOfNeed(int scenes, long pixels, int opening, bool latestFirst)
    {
        var wanted = (int)Math.Clamp(Math.Max(FreeValues / pixels, scenes / 4), LeastScenes, MostScenes);
        var latest = Enumerable.Range(0, scenes).Reverse().Take(latestFirst ? LeastScenes : 1);
        var spread = new List<int> { 0 };
        for (var parts = 2L; parts < 4L * Math.Min(scenes, wanted); parts *= 2)
        {
            for (var part = 1L; part < parts; part += 2)
            {
                spread.Add((int)(part * scenes / parts));
            }
        }

        return [.. latest.Prepend(opening).Concat(spread).Distinct().Take(wanted)];
    }
}
