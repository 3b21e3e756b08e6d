using System.Numerics.Tensors;
using Dineof.Eofs.Solver;

namespace Dineof.Eofs.Steps;

/// <summary>
/// Kaiser's varimax: the rotation that maximises the variance of the squared loadings, found by turning two modes at a time.
/// </summary>
internal static class Varimax
{
    private const int MaxSweeps = 1000;
    private const double SmallestAngle = 1e-7;

    /// <summary>For each rotated mode, the weights of the given modes in it.</summary>
    public static (double[][] Rotation, bool Converged) Find(double[][] loadings, CancellationToken cancellation)
    {
        // Each pixel's loadings are scaled to unit length, so that weak pixels have the same say as strong ones.
        var scales = Enumerable.Range(0, loadings[0].Length).Select(row => Math.Sqrt(loadings.Sum(mode => mode[row] * mode[row])))
            .Select(length => length > 0 ? 1 / length : 0).ToArray();
        var rows = scales.Count(scale => scale > 0);
        var modes = loadings.Select(mode => Vectors.Product(mode, scales)).ToArray();
        var rotation = modes.Select((_, j) => modes.Select((_, i) => i == j ? 1.0 : 0).ToArray()).ToArray();
        var scratch = Vectors.Zeros(2, scales.Length);
        for (var sweep = 0; sweep < MaxSweeps; sweep++)
        {
            var largest = 0.0;
            for (var first = 0; first < modes.Length; first++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var second = first + 1; second < modes.Length; second++)
                {
                    var angle = BestAngle(modes[first], modes[second], rows, scratch[0], scratch[1]);
                    Turn(modes[first], modes[second], angle, scratch[0]);
                    Turn(rotation[first], rotation[second], angle, new double[modes.Length]);
                    largest = Math.Max(largest, Math.Abs(angle));
                }
            }

            if (largest < SmallestAngle)
            {
                return (rotation, true);
            }
        }

        return (rotation, false);
    }

    /// <summary>With w = (x + iy)² = u + iv, the best angle is a quarter of the argument of Σw² - (Σw)²/rows.</summary>
    private static double BestAngle(double[] x, double[] y, int rows, double[] u, double[] halfV)
    {
        TensorPrimitives.Add<double>(x, y, u);
        TensorPrimitives.Subtract<double>(x, y, halfV);
        TensorPrimitives.Multiply<double>(u, halfV, u);
        TensorPrimitives.Multiply<double>(x, y, halfV);
        var sumU = TensorPrimitives.Sum<double>(u);
        var sumV = 2 * TensorPrimitives.Sum<double>(halfV);
        var real = TensorPrimitives.SumOfSquares<double>(u) - (4 * TensorPrimitives.SumOfSquares<double>(halfV))
            - (((sumU * sumU) - (sumV * sumV)) / rows);
        var imaginary = (4 * TensorPrimitives.Dot<double>(u, halfV)) - (2 * sumU * sumV / rows);

        // Where every angle is as good, as for a travelling wave, rounding must not choose one.
        return double.Hypot(real, imaginary) < 1e-9 * rows ? 0 : Math.Atan2(imaginary, real) / 4;
    }

    private static void Turn(double[] x, double[] y, double angle, double[] scratch)
    {
        var (sin, cos) = Math.SinCos(angle);
        TensorPrimitives.Multiply(x, -sin, scratch);
        TensorPrimitives.Multiply(x, cos, x);
        TensorPrimitives.MultiplyAdd(y, sin, x, x);
        TensorPrimitives.MultiplyAdd(y, cos, scratch, y);
    }
}
