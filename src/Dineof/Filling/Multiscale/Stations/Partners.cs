using Dineof.Filling.Context;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// The stations that enter one station's equation. The stations stand in an order, the most complete first, and only an earlier one's
/// present value may enter. The equations then make one joint distribution, in which every observation tells of every gap.
/// </summary>
/// <param name="Leaders">The earlier ones, each with the weight that likeness alone would give it.</param>
/// <param name="Followers">The later ones, of which only the past enters.</param>
internal sealed record Partners((int Station, double Weight)[] Leaders, int[] Followers)
{
    /// <summary>
    /// A station has so many leaders, and its followers are among so many of the most alike. Set on air quality, buoys, GNSS and pixels.
    /// </summary>
    private const int MostLeaders = 10, Closest = 20;

    /// <summary>Stations whose counts differ by less than this share stand in a random order, which spreads the leading ones.</summary>
    private const double Tie = 0.05;

    public int[] All { get; } = [.. Leaders.Select(leader => leader.Station), .. Followers];

    public static Partners[] Choose(FillContext context, Station[] stations)
    {
        var random = new Random(context.Options.Seed);
        var counts = Array.ConvertAll(stations, station => station.Seen.Length * (1 + (Tie * random.NextDouble())));
        int[] order = [.. Enumerable.Range(0, stations.Length).OrderByDescending(station => counts[station])];
        var ranks = new int[order.Length];
        foreach (var (rank, station) in order.Index())
        {
            ranks[station] = rank;
        }

        Partners Among((int Station, double Correlation)[] others, int one) => new(
            Weigh([.. others.Where(other => ranks[other.Station] < ranks[one]).Take(MostLeaders)]),
            [.. others.Take(Closest).Select(other => other.Station).Where(other => ranks[other] > ranks[one])]);
        return [.. Likeness.Of(context, stations, order, random).Select(Among)];
    }

    /// <summary>
    /// Each counts by the square of what it explains over what it leaves. Their sum is as if all were as alike as the closest.
    /// </summary>
    private static (int Station, double Weight)[] Weigh((int Station, double Correlation)[] leaders)
    {
        var explained = Array.ConvertAll(leaders, leader => leader.Correlation * leader.Correlation);
        var odds = Array.ConvertAll(explained, share => Math.Pow(share / (1 - share), 2));
        var total = odds.Sum() + 1e-30;
        var closest = leaders.Select(leader => Math.Abs(leader.Correlation)).DefaultIfEmpty().Max();
        var sum = closest / (closest + ((1 - closest) * odds.Sum(own => Math.Pow(own / total, 2))) + 1e-30);
        return [.. leaders.Zip(odds, (leader, own) => (leader.Station, Math.Sign(leader.Correlation) * sum * own / total))];
    }
}
