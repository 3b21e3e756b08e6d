using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// How alike the stations' changes are. A correlation over few steps says little, so each is drawn towards what is usual at that
/// distance, or without positions towards what is usual at all, by as much as the pairs' own scatter allows.
/// </summary>
internal static class Likeness
{
    /// <summary>So many groupings by the changes, and by position, propose the pairs.</summary>
    private const int ByChanges = 5, ByPosition = 2;

    /// <summary>Changes are not independent, and one counts as this much. All these are judgements.</summary>
    private const float Independence = 0.5f;

    /// <summary>Of Fisher's z among the pairs at one distance.</summary>
    private const double LeastScatter = 0.003;

    /// <summary>A pair is drawn by at most so many of its standard errors, so that twins among strangers stay twins.</summary>
    private const double MostDrawn = 3;

    private const float MostCorrelation = 0.999f;

    /// <summary>For each station, some others, the most alike first. What chance could give has been taken off each correlation.</summary>
    public static (int Station, double Correlation)[][] Of(FillContext context, Station[] stations, int[] order, Random random)
    {
        var changes = context.Workers.Map(stations.Length, index => new Changes(stations[index]));
        var places = Array.ConvertAll(stations, station => PlaceOf(context, station));
        var ofChanges = Enumerable.Repeat(Array.ConvertAll(changes, own => own.Values), ByChanges);
        var ofPlaces = Enumerable.Repeat(Array.ConvertAll(places, own => own ?? new float[3]), ByPosition);
        var groups = Neighbourhoods.Of(order, [.. ofChanges, .. places.Any(own => own is not null) ? ofPlaces : []], random);
        Pair Measure(int one, int other)
        {
            var (correlation, count) = changes[one].With(changes[other]);
            var distance = places[one] is { } here && places[other] is { } there ? TensorPrimitives.Distance(here, there) : float.NaN;
            return new(
                other,
                (stations[one].Part, stations[other].Part, float.IsNaN(distance)),
                float.IsNaN(distance) ? 0 : MathF.Log2(distance + 1e-7f),
                MathF.Atanh(Math.Clamp(correlation, -MostCorrelation, MostCorrelation)),
                Independence * Math.Max(0, count - 3));
        }

        Pair[] PairsOf(int one) => [.. groups[one].SelectMany(group => group).Except([one]).Select(other => Measure(one, other))];
        var pairs = context.Workers.Map(stations.Length, PairsOf);
        var curves = pairs.SelectMany(own => own).GroupBy(pair => pair.Kind).ToDictionary(kind => kind.Key, kind => new Curve(kind));
        return context.Workers.Map(stations.Length, one => pairs[one]
            .Select(pair => (pair.Other, Found: curves[pair.Kind].Judge(pair)))
            .OrderByDescending(each => Math.Abs(each.Found.Z))
            .Select(each => (each.Other, Math.Sign(each.Found.Z) * Math.Tanh(Math.Max(0, Math.Abs(each.Found.Z) - each.Found.Error))))
            .ToArray());
    }

    /// <summary>On a sphere of radius 1; null for a station with no position.</summary>
    private static float[]? PlaceOf(FillContext context, Station station)
    {
        var part = context.Field.Parts[station.Part];
        if (part.Variable.Positions?[part.Pixels[station.Pixel - part.Start]] is not var (latitude, longitude))
        {
            return null;
        }

        var ((north, around), (east, ahead)) = (double.SinCosPi(latitude / 180), double.SinCosPi(longitude / 180));
        return [(float)(around * ahead), (float)(around * east), (float)north];
    }

    /// <param name="Other">The other station.</param>
    /// <param name="Kind">Which pairs it is comparable with.</param>
    /// <param name="Octave">The logarithm of the distance, to the base 2.</param>
    /// <param name="Z">Fisher's z of the correlation.</param>
    /// <param name="Precision">The inverse of its sampling variance.</param>
    private readonly record struct Pair(int Other, (int Part, int OtherPart, bool IsUnplaced) Kind, float Octave, float Z, float Precision);

    /// <summary>The usual z of one kind of pair, by octaves of distance.</summary>
    private sealed class Curve
    {
        private readonly double[] _octaves, _means;
        private readonly double _scatter;

        public Curve(IEnumerable<Pair> pairs)
        {
            var known = pairs.Where(pair => pair.Precision > 0).DefaultIfEmpty(new(0, default, 0, 0, 1)).ToList();
            static double Mean(IEnumerable<Pair> some, Func<Pair, double> value) =>
                some.Sum(pair => pair.Precision * value(pair)) / some.Sum(pair => (double)pair.Precision);
            var rings = known.GroupBy(pair => MathF.Floor(pair.Octave)).OrderBy(ring => ring.Key).ToList();
            _octaves = [.. rings.Select(ring => Mean(ring, pair => pair.Octave))];
            _means = [.. rings.Select(ring => Mean(ring, pair => pair.Z))];
            _scatter = Math.Max(LeastScatter, Mean(known, pair => Math.Pow(pair.Z - Usual(pair), 2) - (1 / pair.Precision)));
        }

        public (double Z, double Error) Judge(Pair pair)
        {
            var precision = pair.Precision + (1 / _scatter);
            var leeway = MostDrawn / Math.Sqrt(pair.Precision);
            var z = double.Lerp(Usual(pair), pair.Z, pair.Precision / precision);
            return (Math.Clamp(z, pair.Z - leeway, pair.Z + leeway), 1 / Math.Sqrt(precision));
        }

        private double Usual(Pair pair) => Spacing.Interpolate(_octaves, _means, pair.Octave);
    }
}
