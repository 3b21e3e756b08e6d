using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Learns the <see cref="Equations"/> by ridge regression at each station's observations. With few of those, a station follows its
/// leaders by their likeness, and what is left, its rest, persists as it does at the other stations. With many, every weight is its own.
/// </summary>
internal sealed class Regression(Partners[] partners)
{
    /// <summary>More of a station's steps would cost time, and change its weights little.</summary>
    private const int MostSteps = 8192, StepsAtOnce = 256;

    /// <summary>
    /// The usual persistence counts as so many observations of each station. This and the next were set on withheld gaps.
    /// </summary>
    private const double OwnPrior = 100;

    /// <summary>
    /// That a partner's band adds nothing counts as so many, times the number of partners. A slow band has few independent values.
    /// </summary>
    private static readonly double[] PartnerPriors = [2, 6, 30, 300, 600];

    /// <summary>The weights of the rest's bands in its equation: a guess at first, and then the best for all stations together.</summary>
    private double[] _usual = [1, 0.4, 0.25, 0.1, 0.02];

    public Partners[] Partners => partners;

    /// <summary>The latest. Before anything is learnt, every station follows its leaders and has the guessed persistence.</summary>
    public Equations Equations
    {
        get => field ??= new(
            [.. partners.Select((own, station) => Links(station, [.. _usual, .. new double[Recall.Terms * own.All.Length]]))]);
        private set;
    }

    /// <param name="stations">The stations.</param>
    /// <param name="series">Each station's anomalies, with a draw in its gaps.</param>
    /// <param name="precisions">For each station and step, the inverse of the variance of the surprise.</param>
    /// <param name="workers">The threads.</param>
    public void Learn(Station[] stations, float[][] series, float[][] precisions, Workers workers)
    {
        var bands = workers.Map(series.Length, station => Recall.Bands(series[station]));
        var links = new Link[series.Length][];
        var ofRests = new double[series.Length][];
        workers.For(series.Length, (station, worker) =>
        {
            var (rest, own) = (series[station].ToArray(), partners[station]);
            Array.ForEach(own.Leaders, leader => TensorPrimitives.MultiplyAdd(series[leader.Station], (float)-leader.Weight, rest, rest));
            float[][] terms = [.. Recall.Bands(rest), .. own.All.SelectMany(partner => bands[partner])];
            var seen = stations[station].Seen.Where(step => step > 0).ToArray();
            int[] steps = seen.Length <= MostSteps ? seen
                : [.. Enumerable.Range(0, MostSteps).Select(index => seen[(int)((long)index * seen.Length / MostSteps)])];
            var products = Products(terms, steps, precisions[station], workers.Panel(worker, 0, terms.Length, StepsAtOnce));

            // A follower's present value stays out.
            double[] priors =
            [
                .. _usual.Select(_ => OwnPrior),
                .. own.All.SelectMany((_, partner) => PartnerPriors.Select((prior, band) =>
                    band == 0 && partner >= own.Leaders.Length ? 1e12 : prior * own.All.Length)),
            ];
            var weights = Solve(products, [.. priors.Select(prior => prior / Math.Max(1, steps.Length))], _usual);
            links[station] = Links(station, weights);
            ofRests[station] = [.. products[..Recall.Terms].SelectMany(row => row[..Recall.Terms])];
        });

        // The precisions have put all stations' products into the same units.
        var pooled = ofRests.Aggregate((sum, own) => [.. sum.Zip(own, (a, b) => a + b)]).Chunk(Recall.Terms).ToArray();
        var pooledPrior = OwnPrior / stations.Sum(station => 1.0 + Math.Min(station.Seen.Length, MostSteps));
        _usual = Solve(pooled, [.. _usual.Select(_ => pooledPrior)], _usual);
        Equations = new(links);
    }

    /// <summary>The weighted sums of the products of each term with each.</summary>
    private static double[][] Products(float[][] terms, int[] steps, float[] precisions, Panel panel)
    {
        var stride = Panel.PadRows(terms.Length);
        var sums = new double[stride * PanelProducts.PadRight(stride)];
        foreach (var some in steps.Chunk(StepsAtOnce))
        {
            var roots = Array.ConvertAll(some, step => MathF.Sqrt(precisions[step]));
            var length = Panel.PadPixels(some.Length);
            foreach (var (index, term) in terms.Index())
            {
                var row = panel[index];
                for (var place = 0; place < some.Length; place++)
                {
                    row[place] = roots[place] * term[some[place]];
                }

                row[some.Length..length].Clear();
            }

            PanelProducts.AddSymmetric(panel, terms.Length, length, sums);
        }

        return [.. terms.Select((_, a) => terms.Select((_, b) => sums[(Math.Min(a, b) * stride) + Math.Max(a, b)]).ToArray())];
    }

    /// <summary>The weights, of which the first is 1, that make the sum of the terms least.</summary>
    /// <param name="products">The terms' products.</param>
    /// <param name="ridges">For each term, as a share of its own square.</param>
    /// <param name="expected">What the first weights are drawn towards. The others are drawn towards 0.</param>
    private static double[] Solve(double[][] products, double[] ridges, double[] expected)
    {
        var order = products.Length - 1;
        var (normal, weights) = (new double[order * order], new double[order]);
        for (var term = 1; term <= order; term++)
        {
            // A term that hardly varies must not get a huge weight.
            var ridge = ((ridges[term] + 1e-4) * (products[term][term] + (1e-3 * products[0][0]))) + 1e-12;
            products[term].AsSpan(1).CopyTo(normal.AsSpan((term - 1) * order));
            normal[(term - 1) * (order + 1)] += ridge;
            weights[term - 1] = (ridge * expected.ElementAtOrDefault(term)) - products[term][0];
        }

        DenseAlgebra.Cholesky(normal, order);
        DenseAlgebra.CholeskySolve(normal, order, weights);
        return [1, .. weights];
    }

    /// <summary>From the weights of the rest's bands, and then of each partner's.</summary>
    private Link[] Links(int station, double[] weights)
    {
        var (own, bands) = (partners[station], weights.Chunk(Recall.Terms).ToArray());
        foreach (var (index, leader) in own.Leaders.Index())
        {
            TensorPrimitives.MultiplyAdd<double>(bands[0], -leader.Weight, bands[index + 1], bands[index + 1]);
        }

        return [.. own.All.Prepend(station).Zip(bands, Link.OfBands)];
    }
}
