namespace Dineof.Scenes;

/// <summary>
/// Finds land that was taken for water a few times, as after a flood or a slip of the navigation. A speck is a small patch that is seen
/// far more seldom than the sea, with never-seen land around it. Sea under lasting cloud is large or has sea around it, and a shore
/// touches water that is seen well, so both stay. The constants are judgements.
/// </summary>
internal static class Specks
{
    /// <summary>Seldom is under both a share of the scenes, and a share of how often the usual pixel is seen.</summary>
    private const double ShareOfScenes = 0.1, ShareOfUsual = 0.2;

    private const int MostPixels = 100;

    /// <summary>The pixels of all specks, in rising order.</summary>
    /// <param name="timesSeen">For each pixel, row by row.</param>
    /// <param name="columns">The grid's width.</param>
    /// <param name="scenes">The number of scenes.</param>
    public static int[] Find(int[] timesSeen, int columns, int scenes)
    {
        // A count n is uncertain by its root, so it is n + √n that must lie below the limit. A short series then has few specks.
        var limit = Math.Min(ShareOfScenes * scenes, ShareOfUsual * Usual(timesSeen, scenes));
        var often = Math.Pow((Math.Sqrt(1 + (4 * limit)) - 1) / 2, 2);
        bool IsSeldom(int pixel) => timesSeen[pixel] > 0 && timesSeen[pixel] < often
            && !Around(pixel, columns, timesSeen.Length).Any(other => timesSeen[other] >= often);
        var isVisited = new bool[timesSeen.Length];
        List<int> specks = [];
        for (var start = 0; start < timesSeen.Length; start++)
        {
            if (timesSeen[start] == 0 || timesSeen[start] >= often || isVisited[start] || !IsSeldom(start))
            {
                continue;
            }

            List<int> patch = [start];
            isVisited[start] = true;
            int landAround = 0, seaAround = 0;
            for (var next = 0; next < patch.Count; next++)
            {
                foreach (var other in Around(patch[next], columns, timesSeen.Length).Where(other => !isVisited[other]))
                {
                    isVisited[other] = IsSeldom(other);
                    patch.AddRange(isVisited[other] ? [other] : []);
                    landAround += timesSeen[other] == 0 ? 1 : 0;
                    seaAround += timesSeen[other] > 0 && !isVisited[other] ? 1 : 0;
                }
            }

            specks.AddRange(patch.Count <= MostPixels && landAround > seaAround ? patch : []);
        }

        return [.. specks.Order()];
    }

    /// <summary>The median, over the pixels that are seen at all.</summary>
    private static int Usual(int[] timesSeen, int scenes)
    {
        var pixelsSeenSoOften = new int[scenes + 1];
        foreach (var times in timesSeen)
        {
            pixelsSeenSoOften[times]++;
        }

        var median = 0;
        for (var left = (timesSeen.Length - pixelsSeenSoOften[0]) / 2; left > 0; left -= pixelsSeenSoOften[median])
        {
            median++;
        }

        return median;
    }

    /// <summary>The eight neighbours, or as many as the grid has.</summary>
    private static IEnumerable<int> Around(int pixel, int columns, int pixels)
    {
        var column = pixel % columns;
        for (var above = pixel - columns; above <= pixel + columns; above += columns)
        {
            for (var step = column > 0 ? -1 : 0; step <= (column < columns - 1 ? 1 : 0) && above >= 0 && above < pixels; step++)
            {
                if (above + step != pixel)
                {
                    yield return above + step;
                }
            }
        }
    }
}
