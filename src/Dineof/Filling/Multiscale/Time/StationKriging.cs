using System.Numerics;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Time;

/// <summary>
/// What the extension is to a grid: it lets the stations that report improve the estimates of one that does not. Each station is
/// regressed on its partners, and only the rest is kriged in time. It takes over from a <see cref="TimePredictor"/>, whose estimates
/// stand in for the partners that are missing too.
/// </summary>
internal sealed class StationKriging(Workspace space, TimeGaps gaps, int index)
{
    /// <summary>The search for partners grows with the square of the stations. With more than this, the modes serve well alone.</summary>
    private const int MostStations = 500;

    /// <summary>The covariance is learnt from so many stations at most.</summary>
    private const int SampledStations = 16;

    private readonly PackedField _field = space.Field;
    private readonly FieldPart _part = space.Field.Parts[index];

    private Workers Workers => space.Context.Workers;

    public static bool Suits(FieldPart part) => !part.Variable.IsGridded && part.Count is > 1 and <= MostStations;

    /// <summary>Replaces the estimates in the gaps of the background, and their variances.</summary>
    public void Improve(double cycleDays)
    {
        var completed = Workers.Map(_part.Count, Completed);
        var regression = new StationRegression(Workers.Map(_part.Count, station => AboutCycle(completed[station], cycleDays)), _field);
        var rests = Workers.Map(_part.Count, station => Rest.Of(completed[station], IsObserved(station), station, regression));

        var sampled = rests.Chunk((rests.Length + SampledStations - 1) / SampledStations).Select(run => run[0]);
        TimeSeries[] sample = [.. sampled.Chunk(TimeSeries.Lanes).Select(Load)];
        var covariance = new CovarianceFit(sample, isOneSeries: false, _field.Days, cycleDays).Run();

        var groups = rests.Chunk(TimeSeries.Lanes).ToArray();
        var variances = Workers.Map(groups.Length, group => Krige(groups[group], covariance));

        // They are set last, as the kriging reads the first estimates' variances of other stations.
        foreach (var (scene, pixel, variance) in variances.SelectMany(ofGroup => ofGroup))
        {
            gaps.SetOwnVariance(scene, pixel, variance);
        }
    }

    private float[] Completed(int station)
    {
        var pixel = _part.Start + station;
        return [.. _field.Observed.Select((observed, scene) => (observed.Has(pixel) ? _field.Values : space.Background)[scene][pixel])];
    }

    private bool[] IsObserved(int station) => Array.ConvertAll(_field.Observed, observed => observed.Has(_part.Start + station));

    /// <summary>A shared cycle says nothing of shared weather. The waves are nearly orthogonal, so they go one after another.</summary>
    private float[] AboutCycle(float[] series, double cycleDays)
    {
        float[] rest = [.. series];
        for (var term = 0; term < (cycleDays > 0 ? 5 : 1); term++)
        {
            var harmonic = (term + 1) / 2;
            var shift = term > 0 && term % 2 == 0 ? 0.5 : 0;
            double[] wave = [.. _field.Days.Select(day => harmonic == 0 ? 1 : double.CosPi((2 * harmonic * day / cycleDays) + shift))];
            var amplitude = rest.Zip(wave, (value, height) => value * height).Sum() / (wave.Sum(height => height * height) + 1e-6);
            rest = [.. rest.Zip(wave, (value, height) => (float)(value - (amplitude * height)))];
        }

        return rest;
    }

    private TimeSeries Load(Rest[] stations)
    {
        var series = new TimeSeries(_field.Count);
        for (var scene = 0; scene < _field.Count; scene++)
        {
            for (var lane = 0; lane < TimeSeries.Lanes; lane++)
            {
                var isSeen = lane < stations.Length && stations[lane].IsObserved[scene];
                var noise = isSeen ? PartnersVariance(stations[lane], scene) / Math.Pow(stations[lane].Scale, 2) : KalmanSmoother.Missing;
                series.Set(scene, lane, isSeen ? stations[lane].Values[scene] : 0, noise);
            }
        }

        return series;
    }

    /// <summary>What the errors of the partners that are missing add to the explained part, were they independent.</summary>
    private float PartnersVariance(Rest rest, int scene) => MissingPartners(rest, scene)
        .Sum(partner => partner.Weight * partner.Weight * gaps.At(index, scene, _part.Start + partner.Station).Variance);

    private IEnumerable<(int Station, float Weight)> MissingPartners(Rest rest, int scene) =>
        rest.Partners.Where(partner => !_field.Observed[scene].Has(_part.Start + partner.Station));

    /// <summary>Writes the estimates, and returns their variances.</summary>
    private List<(int Scene, int Pixel, float Variance)> Krige(Rest[] stations, TimeCovariance covariance)
    {
        List<(int, int, float)> found = [];
        var predictions = new Vector<double>[_field.Count];
        var variances = new Vector<double>[_field.Count];
        new KalmanSmoother(covariance, _field.Days).LeaveOneOut(Load(stations), predictions, variances);
        foreach (var (lane, rest) in stations.Index().Where(station => station.Item.IsObserved.Contains(true)))
        {
            var pixel = _part.Start + rest.Station;
            foreach (var scene in Enumerable.Range(0, _field.Count).Where(scene => !rest.IsObserved[scene]))
            {
                space.Background[scene][pixel] = rest.Explained[scene] + (float)(rest.Scale * predictions[scene][lane]);

                // Missing partners err together. With all of them gone, nothing has been gained on the first estimate.
                var all = rest.Partners.Sum(partner => partner.Weight);
                var missing = all > 0 ? MissingPartners(rest, scene).Sum(partner => partner.Weight) / all : 0;
                var own = (float)(rest.Scale * rest.Scale * variances[scene][lane]);
                found.Add((scene, pixel, float.Lerp(own, Math.Max(own, gaps.At(index, scene, pixel).Variance), missing * missing)));
            }
        }

        return found;
    }

    /// <summary>A station's series is <c>Explained + Scale * Values</c>. The scale lets calm and lively ones share a covariance.</summary>
    private sealed record Rest(
        int Station, bool[] IsObserved, float[] Explained, (int Station, float Weight)[] Partners, float[] Values, double Scale)
    {
        public static Rest Of(float[] series, bool[] isObserved, int station, StationRegression regression)
        {
            var (explained, partners) = regression.Explain(station, isObserved);
            float[] rest = [.. series.Zip(explained, (value, part) => value - part)];
            float[] seen = [.. rest.Where((_, step) => isObserved[step])];
            var mean = seen.DefaultIfEmpty().Average();
            var scale = Math.Sqrt(seen.Zip(seen.Skip(1), (one, next) => Math.Pow(next - one, 2)).DefaultIfEmpty().Average()) + 1e-6;
            return new(
                station,
                isObserved,
                Array.ConvertAll(explained, part => part + mean),
                partners,
                Array.ConvertAll(rest, value => (float)((value - mean) / scale)),
                scale);
        }
    }
}
