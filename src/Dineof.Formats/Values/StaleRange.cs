using Dineof.Formats.Reading;

namespace Dineof.Formats.Values;

/// <summary>
/// Tools keep a valid range when they convert the values: to Celsius, to anomalies, to logarithms. A true range takes codes and wild
/// values. A stale one takes nearly everything, or cuts through the midst of the measurements. The shares are judgements.
/// </summary>
internal static class StaleRange
{
    /// <summary>Codes for cloud, land and the like are few. More different values than this are measurements.</summary>
    private const int MostCodes = 16;

    private const double NearlyAll = 0.9;

    /// <summary>The least share that a cut must take.</summary>
    private const double LeastShare = 0.005;

    public static bool IsStale(ValidRange range, float[] values)
    {
        var outside = Array.FindAll(values, range.Excludes);
        var counts = outside.CountBy(value => value).ToList();
        if (counts.Count <= MostCodes)
        {
            return false;
        }

        var codes = counts.Where(count => count.Value > 0.1 * outside.Length).Select(count => count.Key).ToHashSet();
        var measured = Array.FindAll(outside, value => !codes.Contains(value));
        var inside = Array.FindAll(values, value => !range.Excludes(value));
        var share = (double)measured.Length / (measured.Length + inside.Length);

        // Integers are still as their producer packed them, who may mean to trim a tail.
        return share > NearlyAll || (share > LeastShare && !range.IsOfIntegers
            && (CutsThrough(range.Lowest, inside, measured) || CutsThrough(range.Highest, inside, measured)));
    }

    /// <summary>True where the values go on beyond a bound as densely as before it, and those beyond lie near it.</summary>
    private static bool CutsThrough(float bound, float[] inside, float[] outside)
    {
        // The nearest tenth of what is taken shows the density just outside, and the same distance that just inside.
        float[] distances = [.. outside.Select(value => Math.Abs(value - bound)).Order()];
        var tenth = distances.Length / 10;
        var nearInside = inside.Count(value => Math.Abs(value - bound) <= distances[tenth]);
        var spread = inside.Max() - inside.Min();
        return nearInside > tenth / 2 && distances[distances.Length / 2] < Math.Max(1, 2.0 * outside.Length / inside.Length) * spread;
    }
}
