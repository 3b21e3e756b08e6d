using System.Numerics.Tensors;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Finds the stations that are worth comparing with each, without comparing all with all. The stations are halved along a random
/// direction again and again, so that those with like coordinates mostly end in one group. The sizes are judgements.
/// </summary>
internal static class Neighbourhoods
{
    private const int LargestGroup = 100;

    /// <summary>
    /// The leading stations are grouped among themselves too, as only they can explain one another: this part, its part, ....
    /// </summary>
    private const int LeadingPart = 4;

    /// <param name="order">The stations, the leading ones first.</param>
    /// <param name="spaces">For each grouping, each station's coordinates.</param>
    /// <param name="random">Draws the directions.</param>
    /// <returns>For each station, the groups that it is in.</returns>
    public static ILookup<int, int[]> Of(int[] order, IReadOnlyList<float[][]> spaces, Random random)
    {
        List<int[]> groups = [];
        var count = order.Length;
        for (; count > LargestGroup; count /= LeadingPart)
        {
            groups.AddRange(spaces.SelectMany(coordinates => Halve(order[..count], coordinates, random)));
        }

        groups.Add(order[..count]);
        return groups.SelectMany(group => group.Select(station => (station, group))).ToLookup(each => each.station, each => each.group);
    }

    private static IEnumerable<int[]> Halve(int[] stations, float[][] coordinates, Random random)
    {
        if (stations.Length <= LargestGroup)
        {
            return [stations];
        }

        var (from, to) = (coordinates[stations[random.Next(stations.Length)]], coordinates[stations[random.Next(stations.Length)]]);
        int[] sorted =
        [
            .. stations.OrderBy(one => TensorPrimitives.Dot(coordinates[one], to) - TensorPrimitives.Dot(coordinates[one], from)),
        ];
        var half = sorted.Length / 2;
        return [.. Halve(sorted[..half], coordinates, random), .. Halve(sorted[half..], coordinates, random)];
    }
}
