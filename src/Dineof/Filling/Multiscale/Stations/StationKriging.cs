using System.Numerics;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Kriges each station with a covariance of its own, as stations differ far more than pixels do. Its partners are to a station what the
/// extension is to a grid: it is regressed on them, and only the rest is kriged. Each model replaces the kriged estimates and their
/// variances. The earlier estimates stand in for the partners that are missing too.
/// </summary>
internal sealed class StationKriging(Domain domain, KrigedField kriged, int index)
{
    /// <summary>The search for partners grows with the square of the stations. With more than this, the modes serve well alone.</summary>
    private const int MostStations = 500;

    private readonly PackedField _field = domain.Field;
    private readonly FieldPart _part = domain.Field.Parts[index];

    private Workers Workers => domain.Workers;

    public static bool Suits(FieldPart part) => !part.Variable.IsGridded && part.Count <= MostStations;

    /// <summary>Takes one variable's stations from the model before this one to this one.</summary>
    public static void Refine(Domain domain, KrigedField kriged, int part, StationModel model)
    {
        var stations = new StationKriging(domain, kriged, part);
        var cycleDays = kriged.Models[part].CycleDays;
        if (model == StationModel.Alone)
        {
            stations.KrigeAlone(cycleDays);
        }
        else if (model == StationModel.WithPartners)
        {
            stations.KrigeWithPartners(cycleDays);
        }
    }

    private void KrigeAlone(double cycleDays)
    {
        var nothing = new float[_field.Count];
        Krige(Workers.Map(_part.Count, station => new StationRest(Read(station), nothing, partners: [])), cycleDays);
    }

    /// <summary>Follows <see cref="KrigeAlone"/>, whose estimates stay where partners do not help.</summary>
    private void KrigeWithPartners(double cycleDays)
    {
        var stations = Workers.Map(_part.Count, Read);
        var waves = Waves(cycleDays);
        var regression = new StationRegression(Workers.Map(_part.Count, station => stations[station].Anomalies(waves)), _field);
        StationRest RestOf(int station)
        {
            var (explained, partners) = regression.Explain(station, stations[station].IsObserved);
            return new(stations[station], explained, partners);
        }

        Krige(Array.FindAll(Workers.Map(_part.Count, RestOf), rest => rest.Partners.Length > 0), cycleDays);
    }

    private StationSeries Read(int station)
    {
        var pixel = _part.Start + station;
        var isObserved = Array.ConvertAll(_field.Observed, observed => observed.Has(pixel));
        var values = new float[_field.Count];
        for (var scene = 0; scene < values.Length; scene++)
        {
            values[scene] = (isObserved[scene] ? _field.Values : kriged.Estimates.All)[scene][pixel];
        }

        return new(pixel, values, isObserved);
    }

    /// <summary>A constant and, with a cycle, the cosines and sines of two harmonics.</summary>
    private float[][] Waves(double cycleDays)
    {
        float[] Wave(Func<double, double> height) => [.. _field.Days.Select(day => (float)height(day))];
        float[][] Harmonic(int number) =>
            [Wave(day => double.CosPi(2 * number * day / cycleDays)), Wave(day => double.SinPi(2 * number * day / cycleDays))];
        return cycleDays > 0 ? [Wave(_ => 1), .. Harmonic(1), .. Harmonic(2)] : [Wave(_ => 1)];
    }

    private void Krige(StationRest[] rests, double cycleDays)
    {
        var groups = rests.Chunk(TimeSeries.Lanes).ToArray();
        var variances = Workers.Map(groups.Length, group => KrigeGroup(groups[group], cycleDays));

        // They are set last, as the kriging reads the earlier estimates' variances of other stations.
        foreach (var (scene, pixel, variance) in variances.SelectMany(ofGroup => ofGroup))
        {
            kriged.Gaps.SetOwnVariance(scene, pixel, variance);
        }
    }

    /// <summary>Writes the estimates, and returns their variances.</summary>
    private List<(int Scene, int Pixel, float Variance)> KrigeGroup(StationRest[] rests, double cycleDays)
    {
        var series = Load(rests);
        var covariances = CovarianceFit.OfEachLane(series, rests.Length, _field.Days, cycleDays);
        var predictions = new Vector<double>[_field.Count];
        var variances = new Vector<double>[_field.Count];
        KalmanSmoother.For(covariances, _field.Days).LeaveOneOut(series, predictions, variances);

        List<(int, int, float)> found = [];
        foreach (var (lane, rest) in rests.Index().Where(each => each.Item.Station.IsObserved.Contains(true)))
        {
            var station = rest.Station;
            int[] missed = [.. Enumerable.Range(0, _field.Count).Where(scene => !station.IsObserved[scene])];
            float Own(int scene) => (float)(rest.Scale * rest.Scale * variances[scene][lane]) + station.Jumps.Variances[scene];
            float Earlier(int scene) => kriged.Gaps.At(index, scene, station.Pixel).Variance;

            // A partner that is alike by chance only adds its own noise, which the rest then shows.
            if (rest.Partners.Length > 0 && missed.Sum(Own) > missed.Sum(Earlier))
            {
                continue;
            }

            foreach (var scene in missed)
            {
                kriged.Estimates[scene][station.Pixel] = rest.Explained[scene] + (float)(rest.Scale * predictions[scene][lane]);

                // Missing partners err together. With all of them gone, nothing has been gained on the earlier estimate.
                var missing = MissingPartners(rest, scene).Share;
                found.Add((scene, station.Pixel, float.Lerp(Own(scene), Math.Max(Own(scene), Earlier(scene)), missing * missing)));
            }
        }

        return found;
    }

    private TimeSeries Load(StationRest[] rests)
    {
        var series = new TimeSeries(_field.Count);
        Array.Fill(series.Noise, new(KalmanSmoother.Missing));
        foreach (var (lane, rest) in rests.Index())
        {
            foreach (var scene in Enumerable.Range(0, _field.Count).Where(scene => rest.Station.IsObserved[scene]))
            {
                series.Set(scene, lane, rest.Values[scene], MissingPartners(rest, scene).Variance / (rest.Scale * rest.Scale));
            }
        }

        return series;
    }

    /// <summary>Their share of all the weights, and what their errors add to the explained part, were they independent.</summary>
    private (float Share, float Variance) MissingPartners(StationRest rest, int scene)
    {
        float all = 0, missing = 0, variance = 0;
        foreach (var (station, weight) in rest.Partners)
        {
            all += weight;
            if (!_field.Observed[scene].Has(_part.Start + station))
            {
                missing += weight;
                variance += weight * weight * kriged.Gaps.At(index, scene, _part.Start + station).Variance;
            }
        }

        return (all > 0 ? missing / all : 0, variance);
    }
}
