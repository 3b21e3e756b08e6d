using System.Runtime.Intrinsics;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Multiscale.Combining;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Fills the gaps of stations. Each round solves for the gaps, and the next learns its equations from the series with a random draw in
/// them. The best estimate would not do for that, as it is smoother than the truth, and follows the partners too well.
/// </summary>
internal sealed class StationFit
{
    /// <summary>
    /// The fill and its variance are means over so many rounds, which evens out their draws. A new fit has one more before.
    /// </summary>
    public const int Rounds = 3;

    private readonly FillContext _context;
    private readonly Roots?[] _roots;
    private readonly Station[] _stations;

    /// <summary>For each station and gap, the means so far of the anomaly and of its variance.</summary>
    private readonly (float Anomaly, float Variance)[][] _found;

    /// <inheritdoc cref="Volatility.Precisions"/>
    private float[][] _precisions = [];

    /// <param name="context">The observations.</param>
    /// <param name="earlier">What a fit to fewer of them has learnt, whose fill is in the field's gaps; null to start afresh.</param>
    public StationFit(FillContext context, Regression? earlier)
    {
        var field = context.Field;
        _context = context;
        _roots = [.. field.Parts.Select(part => Roots.For(field, part))];
        int[] pixels = [.. field.Parts.SelectMany(part => Enumerable.Range(part.Start, part.Count))];
        _stations = context.Workers.Map(pixels.Length, index => Read(pixels[index]));
        foreach (var ofPart in _stations.Where(_ => earlier is null).GroupBy(station => station.Part))
        {
            FirstEstimate.Write([.. ofPart], [.. field.Days], context.Workers);
        }

        var normals = new Normals(context, _stations);
        normals.Fit();
        CycleDays = normals.CycleDays;
        Regression = earlier ?? new(Partners.Choose(context, _stations));
        _found = Array.ConvertAll(_stations, station => new (float, float)[station.Gaps.Length]);
    }

    public Regression Regression { get; }

    /// <inheritdoc cref="Normals.CycleDays"/>
    public double CycleDays { get; }

    private Workers Workers => _context.Workers;

    /// <summary>Fills the field's gaps, and returns for each step a map of their errors by the draws.</summary>
    /// <param name="rounds">How many; at least <see cref="Rounds"/>.</param>
    /// <param name="beginRound">Is called as each begins.</param>
    public float[][] Run(int rounds, Action beginRound)
    {
        var random = new Random(_context.Options.Seed);
        var (volatility, solver) = (new Volatility(_context, _stations, Regression.Partners), new GapSolver(_stations, Workers));
        var best = Workers.Map(_stations.Length, station => _stations[station].Anomalies());
        var drawn = best;
        for (var round = 0; round < rounds; round++)
        {
            beginRound();
            if (round > 0)
            {
                Regression.Learn(_stations, drawn, _precisions, Workers);
            }

            _precisions = volatility.Precisions(solver.Surprises(Regression.Equations, drawn));
            var solution = solver.Solve(Regression.Equations, _precisions, best, GapSolver.EitherSign, random);
            best = WithGaps(solution, lanes => lanes[0]);
            drawn = WithGaps(solution, lanes => lanes[0] + lanes[1]);
            if (round >= rounds - Rounds)
            {
                Workers.For(_stations.Length, (station, _) => AddToMeans(solution[station], _found[station]));
            }
        }

        return Write();
    }

    /// <summary>What draws further errors by the equations of the last round.</summary>
    public ErrorDraws ToDraws() => new(
        _context.Field.Parts[0],
        _stations,
        Regression.Equations,
        _precisions,
        Workers.Map(_stations.Length, station => VariancesOfDraws(_stations[station], _found[station])));

    private static void AddToMeans(Vector256<float>[] solution, (float Anomaly, float Variance)[] found)
    {
        foreach (var (gap, lanes) in solution.Index())
        {
            var errors = lanes.WithElement(0, 0);
            found[gap].Anomaly += lanes[0] / Rounds;
            found[gap].Variance += Vector256.Dot(errors, errors) / (GapSolver.DrawsAtOnce * Rounds);
        }
    }

    /// <summary>The variance of a few draws is itself noisy, so within a gap the steps beside count too.</summary>
    private static float[] VariancesOfDraws(Station station, (float Anomaly, float Variance)[] found)
    {
        float Beside(int gap, int side) => found[station.IsGap(station.Gaps[gap] + side) ? gap + side : gap].Variance;
        return [.. found.Select((own, gap) => (Beside(gap, -1) + own.Variance + Beside(gap, 1)) / 3)];
    }

    /// <summary>Each station's anomalies, with something of a solution in the gaps.</summary>
    private float[][] WithGaps(Vector256<float>[][] solution, Func<Vector256<float>, float> take) => Workers.Map(_stations.Length, index =>
    {
        var anomalies = _stations[index].Anomalies();
        foreach (var (gap, step) in _stations[index].Gaps.Index())
        {
            anomalies[step] = take(solution[index][gap]);
        }

        return anomalies;
    });

    private Station Read(int pixel)
    {
        var (field, part) = (_context.Field, _context.Field.PartAt(pixel));
        var values = Array.ConvertAll(field.Values, scene => _roots[part]?.Of(scene[pixel]) ?? scene[pixel]);
        return new(part, pixel, values, Array.ConvertAll(field.Observed, observed => observed.Has(pixel)));
    }

    private float[][] Write()
    {
        var (field, bounds) = (_context.Field, ObservedRange.Of(_context));
        var errors = Array.ConvertAll(field.Values, scene => new float[scene.Length]);
        float[] emptiness = [.. field.Days.Select((_, step) => 1 - ((float)field.CountObserved(step) / field.SeaPixels))];
        Workers.For(_stations.Length, (index, _) =>
        {
            var (station, found) = (_stations[index], _found[index]);
            var partners = Array.ConvertAll(Regression.Partners[index].All, other => _stations[other]);
            var (ofDraws, least) = (VariancesOfDraws(station, found), Blackouts.Variances(station, partners, emptiness));
            foreach (var (gap, step) in station.Gaps.Index())
            {
                var value = station.Jumps.Sums[step] + station.Normal[step] + (station.Scale * found[gap].Anomaly);
                var variance = station.Jumps.Variances[step] + Math.Max(least[gap], station.Scale * station.Scale * ofDraws[gap]);
                (value, variance) = _roots[station.Part]?.Undo(value, variance) ?? (value, variance);
                field.Values[step][station.Pixel] = Math.Clamp(value, bounds[station.Part].Lowest, bounds[station.Part].Highest);
                errors[step][station.Pixel] = MathF.Sqrt(Math.Max(variance, Residuals.Floor));
            }
        });
        return errors;
    }
}
