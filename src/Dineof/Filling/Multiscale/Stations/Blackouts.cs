using System.Numerics;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// The least error where a station and all its partners are out. The equations tie a station only to its neighbours, so their draws
/// miss much of how a large network drifts as a whole. The error of a straight line across the blackout, by the variogram, does not.
/// </summary>
internal static class Blackouts
{
    /// <summary>The variance at each of a station's gaps; 0 where it has company.</summary>
    /// <param name="station">The station.</param>
    /// <param name="partners">Its partners.</param>
    /// <param name="emptiness">For each step, the share of all stations that are out. Any others tell something of the drift.</param>
    public static float[] Variances(Station station, Station[] partners, float[] emptiness)
    {
        var steps = station.Values.Length;
        bool IsDark(int step) => !Array.Exists(partners, partner => partner.IsObserved[step]);
        var variogram = Variogram(station);
        var variances = new float[station.Gaps.Length];
        for (var first = 0; first < variances.Length; first++)
        {
            var (start, length) = (station.Gaps[first], 0);
            while (first + length < variances.Length && station.Gaps[first + length] == start + length && IsDark(start + length))
            {
                length++;
            }

            for (var inside = 0; inside < length; inside++)
            {
                var (before, after) = (inside + 1, length - inside);
                var weight = start == 0 ? 0 : start + length == steps ? 1 : (double)after / (length + 1);
                var ofLine = double.Lerp(variogram(after), variogram(before), weight) - (weight * (1 - weight) * variogram(length + 1));

                // A smooth series leaves little of that difference, and none does better than its normal.
                var variance = Math.Max(2 * ofLine, variogram(Math.Min(before, after)) / 2);
                var share = emptiness[start + inside];
                variances[first + inside] = share * share * Math.Min((float)variance, station.Scale * station.Scale);
            }

            first += Math.Max(0, length - 1);
        }

        return variances;
    }

    /// <summary>Half the mean square change over so many steps, from the absolute changes, which spikes sway less.</summary>
    private static Func<int, double> Variogram(Station station)
    {
        var anomalies = station.Anomalies();
        double At(int lag) => Math.PI / 4 * Math.Pow(
            station.Scale * station.Seen.Where(step => step >= lag && station.IsObserved[step - lag])
                .Select(step => Math.Abs(anomalies[step] - anomalies[step - lag])).DefaultIfEmpty(1).Average(),
            2);
        double[] lags = [.. Enumerable.Range(0, 1 + BitOperations.Log2((uint)anomalies.Length / 2)).Select(power => Math.Pow(2, power))];
        var measured = new Lazy<double[]>(() => Array.ConvertAll(lags, lag => At((int)lag)));
        return lag => Spacing.Interpolate(lags, measured.Value, lag);
    }
}
