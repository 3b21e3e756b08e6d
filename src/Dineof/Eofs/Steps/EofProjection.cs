using System.Numerics;
using Dineof.Eofs.Preparation;
using Dineof.Eofs.Solver;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Eofs.Steps;

/// <summary>
/// The amplitudes of new scenes. Gaps first get the optimal interpolation on the modes, L (L_pᵀL_p + μ²I)⁻¹ L_pᵀ y, and the
/// completed scenes are then projected by least squares. So a clear scene is projected exactly, and an empty one has no anomaly.
/// </summary>
internal static class EofProjection
{
    /// <summary>Under this clear share, the user is warned that a scene's amplitudes say little. A judgement.</summary>
    private const double NearlyEmpty = 0.05;

    public static Projected Run(EofModel model, IReadOnlyList<SceneSeries> series, int threads, CancellationToken cancellation)
    {
        var layout = model.Layout;
        Check(layout, series);
        using var workers = new Workers(threads, cancellation);
        var terms = model.Terms.Over(series[0].Days);
        double[][][] anomalies =
            [.. layout.Variables.Select(
                (variable, v) => workers.Map(variable.Pixels.Length, channel => variable.Anomalies(series[v], channel, terms)))];
        double[][] channels = [.. anomalies.SelectMany(variable => variable)];
        var clear = workers.Map(
            series[0].Count, scene => (double)channels.Count(channel => !double.IsNaN(channel[scene])) / channels.Length);
        EstimateGaps(model, channels, clear, workers);

        var amplitudes = LeastSquares(model, layout.Stack(anomalies, workers), workers);
        return new(new(model, series[0].Days, amplitudes), clear, [.. Warnings(layout, series[0].Days, clear)]);
    }

    /// <summary>Rotated patterns are not orthogonal, so their products with a scene are not yet its amplitudes.</summary>
    private static double[][] LeastSquares(EofModel model, DataMatrix scenes, Workers workers)
    {
        double[][] patterns = [.. model.Loadings.Select(model.Layout.Weighted)];
        var products = new MatrixSide(scenes, IsColumns: true).Times(patterns, workers);
        var gram = Dots.Table(patterns, patterns);
        DenseAlgebra.Cholesky(gram, model.Count);

        // The solver takes the modes of one step together, and the result holds the steps of one mode together.
        var steps = Enumerable.Range(0, products[0].Length);
        double[] byStep = [.. steps.SelectMany(step => products.Select(mode => mode[step]))];
        DenseAlgebra.CholeskySolve(gram, model.Count, byStep);
        return [.. Enumerable.Range(0, model.Count).Select(mode => steps.Select(step => byStep[(step * model.Count) + mode]).ToArray())];
    }

    private static IEnumerable<string> Warnings(ModeLayout layout, IReadOnlyList<double> days, double[] clear)
    {
        var uneven = layout.Lags > 1 || layout.Form == ComplexForm.Hilbert ? Spacing.WarnIfUneven(days, "projecting on these modes") : [];
        var empty = clear.Count(share => share < NearlyEmpty);
        return empty > 0
            ? uneven.Append(
                $"{empty} of {clear.Length} time steps have under {100 * NearlyEmpty}% of their values, so their PCs are drawn towards 0.")
            : uneven;
    }

    private static void Check(ModeLayout layout, IReadOnlyList<SceneSeries> series)
    {
        static string Shapes(IEnumerable<(int Rows, int Columns)> grids) =>
            string.Join(" and ", grids.Select(grid => $"{grid.Rows} by {grid.Columns}"));
        var wanted = Shapes(layout.Variables.Select(each => (each.Rows, each.Columns)));
        var given = Shapes(series.Select(each => (each.Rows, each.Columns)));
        if (wanted != given)
        {
            throw new InvalidInputException(
                $"The modes are for {wanted} pixels, but the scenes have {given}. Give the same variables and region.");
        }

        SharedTimes.Require([.. series.Select((each, index) => ($"series {index}", each))]);
        var least = Math.Max(layout.Lags, layout.Form == ComplexForm.Hilbert ? EofInputs.LeastScenes : 1);
        if (series[0].Count < least)
        {
            throw new InvalidInputException(
                $"These modes span time, so projecting needs at least {least} time steps, and there are {series[0].Count}.");
        }
    }

    private static void EstimateGaps(EofModel model, double[][] channels, double[] clear, Workers workers)
    {
        var basis = SceneBasis(model, channels.Length);
        var count = basis.Length;
        var factors = model.Layout.Factors;
        workers.For(channels[0].Length, () => Vectors.Zeros(count + 1, channels.Length), (scene, seen) =>
        {
            if (clear[scene] == 1)
            {
                return;
            }

            for (var row = 0; row < channels.Length; row++)
            {
                var value = channels[row][scene];
                var factor = factors[row % factors.Length];
                seen[count][row] = double.IsNaN(value) ? 0 : factor * value;
                for (var j = 0; j < count; j++)
                {
                    seen[j][row] = double.IsNaN(value) ? 0 : factor * basis[j][row];
                }
            }

            var normal = Dots.Table(seen.AsSpan(..count), seen.AsSpan(..count));
            var amplitudes = Dots.Table(seen.AsSpan(count), seen.AsSpan(..count));
            for (var j = 0; j < count; j++)
            {
                normal[(j * count) + j] += model.Noise;
            }

            DenseAlgebra.Cholesky(normal, count);
            DenseAlgebra.CholeskySolve(normal, count, amplitudes);
            foreach (var (channel, estimate) in channels.Zip(Vectors.Combine(basis, amplitudes)))
            {
                channel[scene] = double.IsNaN(channel[scene]) ? estimate : channel[scene];
            }
        });
    }

    /// <summary>
    /// Real patterns for one scene, with amplitudes of unit variance: the middle lag, and two for a complex mode, whose amplitude has
    /// two parts. A Hilbert transform cannot be observed, so only its real rows are kept.
    /// </summary>
    private static double[][] SceneBasis(EofModel model, int rows)
    {
        var layout = model.Layout;
        var blocks = Enumerable.Range(0, layout.Parts).Select(part => ((part * layout.Lags) + (layout.Lags / 2)) * layout.Channels);
        var patterns = model.Loadings.Select(loading => blocks.SelectMany(start => loading[start..(start + layout.Channels)]).ToArray());
        Complex[] turns = [Math.Sqrt(0.5), new(0, Math.Sqrt(0.5))];
        return layout.Parts == 1
            ? [.. patterns]
            : [.. patterns.SelectMany(pattern => turns.Select(turn => Vectors.Turned(pattern, turn)[..rows]))];
    }
}
