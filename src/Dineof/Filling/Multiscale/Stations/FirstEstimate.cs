using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Starts each gap at the level that all of a variable's stations share, plus the station's own offset, in a line. So a buoy that is taken
/// in every winter gets the others' winter into its normal.
/// </summary>
internal static class FirstEstimate
{
    public static void Write(Station[] stations, double[] days, Workers workers)
    {
        var (sums, counts) = (new double[days.Length], new int[days.Length]);
        foreach (var station in stations.Where(station => station.Seen.Length > 0))
        {
            var mean = station.Seen.Average(step => station.Values[step]);
            foreach (var step in station.Seen)
            {
                sums[step] += station.Values[step] - mean;
                counts[step]++;
            }
        }

        var level = Line([.. Enumerable.Range(0, days.Length).Where(step => counts[step] > 0)], step => sums[step] / counts[step], days);
        var usual = stations.SelectMany(station => station.Seen.Take(1).Select(step => station.Values[step] - level(step)))
            .DefaultIfEmpty().Average();
        workers.For(stations.Length, (index, _) =>
        {
            var station = stations[index];
            var offset = station.Seen.Length > 0 ? Line(station.Seen, step => station.Values[step] - level(step), days) : _ => usual;
            Array.ForEach(station.Gaps, step => station.Values[step] = (float)(level(step) + offset(step)));
        });
    }

    private static Func<int, double> Line(int[] steps, Converter<int, double> valueAt, double[] days)
    {
        var (known, values) = (Array.ConvertAll(steps, step => days[step]), Array.ConvertAll(steps, valueAt));
        return step => steps.Length > 0 ? Spacing.Interpolate(known, values, days[step]) : 0;
    }
}
