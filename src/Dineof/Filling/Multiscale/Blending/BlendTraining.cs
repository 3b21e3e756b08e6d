using System.Numerics.Tensors;
using Dineof.Filling.Errors;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Blending;

/// <summary>
/// Fits a <see cref="Blend"/> by ridge regression on withheld pixels. Scenes are dealt into groups, and each group is predicted with
/// weights from the others. That gives errors that the weights have not seen, and shows when the blend should be held back.
/// </summary>
internal static class BlendTraining
{
    private const int Groups = 5;
    private const int Terms = BlendTerms.Corrections;

    /// <summary>
    /// A sample counts as its likely error to minus this power: between the 0 that RMS asks for and the 2 that wastes no data.
    /// </summary>
    private const double Evenness = 1.5;

    /// <summary>
    /// The first that does no harm is taken; the last is no blend. Picking the best instead would follow the noise of a few scenes.
    /// </summary>
    private static readonly double[] Ridges = [0.02, 0.2, 1e9];

    /// <summary>
    /// Returns one variable's blend, and sets the <see cref="BlendSample.Estimate"/> and <see cref="BlendSample.Doubt"/> of its samples.
    /// </summary>
    public static Blend Fit(BlendSample[][] folds, int part)
    {
        (int Fold, int Index)[] samples = [.. folds.SelectMany((fold, number) =>
            Enumerable.Range(0, fold.Length).Where(index => fold[index].Part == part).Select(index => (number, index)))];
        if (samples.Length < 10 * Terms)
        {
            return Blend.None;
        }

        static SpreadSample Miss(in BlendSample sample) => new(sample.Clues, sample.Truth - sample.Estimate);
        var doubt = SpreadRegression.Fit(Array.ConvertAll(samples, at => Miss(folds[at.Fold][at.Index])), new double[BlendTerms.Clues]);
        var groupOf = samples.Select(at => folds[at.Fold][at.Index].Scene).Distinct().Order()
            .Index().ToDictionary(scene => scene.Item, scene => scene.Index % Groups);
        double[][] sums = [.. Enumerable.Range(0, Groups).Select(_ => new double[Terms * (Terms + 1)])];
        var row = new double[Terms + 1];
        foreach (var (fold, index) in samples)
        {
            ref var sample = ref folds[fold][index];
            sample.Doubt = (float)SpreadRegression.Predict(doubt, sample.Clues);
            TensorPrimitives.ConvertChecked<float, double>(sample.Corrections, row);
            row[Terms] = sample.Truth - sample.Estimate;
            var (weight, into) = (sample.InEmptyScene ? 0 : Math.Exp(-Evenness * sample.Doubt), sums[groupOf[sample.Scene]]);
            for (var a = 0; a <= Terms; a++)
            {
                var column = into.AsSpan(a * Terms, Terms);
                TensorPrimitives.MultiplyAdd(row.AsSpan(0, Terms), weight * row[a], column, column);
            }
        }

        bool Helps(double ridge) => Enumerable.Range(0, Groups).Sum(group => Loss(sums[group], Solve(sums, group, ridge))) < 0;
        var ridge = Ridges.FirstOrDefault(Helps, Ridges[^1]);
        double[][] without = [.. Enumerable.Range(0, Groups).Select(group => Solve(sums, group, ridge))];
        foreach (var (fold, index) in samples)
        {
            ref var sample = ref folds[fold][index];
            TensorPrimitives.ConvertChecked<float, double>(sample.Corrections, row);
            sample.Estimate += (float)TensorPrimitives.Dot<double>(without[groupOf[sample.Scene]], row.AsSpan(0, Terms));
        }

        return new(Solve(sums, -1, ridge), doubt);
    }

    /// <summary>Solves the normal equations of all groups but one. The ridge is relative to each term's own size.</summary>
    private static double[] Solve(double[][] sums, int leftOut, double ridge)
    {
        var total = new double[sums[0].Length];
        foreach (var group in sums.Where((_, index) => index != leftOut))
        {
            TensorPrimitives.Add<double>(total, group, total);
        }

        var (matrix, weights) = (total[..(Terms * Terms)], total[(Terms * Terms)..]);
        var floor = 1e-30 + (1e-6 * matrix.Max());
        for (var term = 0; term < Terms; term++)
        {
            matrix[(term * Terms) + term] = (matrix[(term * Terms) + term] + floor) * (1 + ridge);
        }

        DenseAlgebra.Cholesky(matrix, Terms);
        DenseAlgebra.CholeskySolve(matrix, Terms, weights);
        return weights;
    }

    /// <summary>The change in a group's weighted squared error that the weights make.</summary>
    private static double Loss(double[] sums, double[] weights) => weights
        .Select((weight, a) =>
            weight * (TensorPrimitives.Dot<double>(sums.AsSpan(a * Terms, Terms), weights) - (2 * sums[(Terms * Terms) + a])))
        .Sum();
}
