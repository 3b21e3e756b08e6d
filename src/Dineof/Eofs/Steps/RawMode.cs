using System.Numerics;
using System.Numerics.Tensors;
using Dineof.Eofs.Preparation;
using Dineof.Eofs.Solver;

namespace Dineof.Eofs.Steps;

/// <summary>A mode before any scaling: the anomalies are the sum of loading times amplitude over the modes.</summary>
/// <param name="Loading">The unweighted anomalies' covariance with the amplitude, for each row of the <see cref="DataMatrix"/>.</param>
/// <param name="Amplitude">Of unit variance, for each of its columns.</param>
internal sealed record RawMode(double[] Loading, double[] Amplitude)
{
    /// <summary>The modes turned by varimax, the strongest first.</summary>
    public static RawMode[] Rotated(RawMode[] modes, ModeLayout layout, List<string> warnings, CancellationToken cancellation)
    {
        double[][] loadings = [.. modes.Select(mode => mode.Loading)], amplitudes = [.. modes.Select(mode => mode.Amplitude)];
        var (rotation, converged) = Varimax.Find([.. loadings.Select(layout.Weighted)], cancellation);
        if (!converged)
        {
            warnings.Add("The varimax rotation did not settle, as several rotations are almost equally simple. Rotate fewer modes.");
        }

        return [.. rotation.Select(weights => new RawMode(Vectors.Combine(loadings, weights), Vectors.Combine(amplitudes, weights)))
            .OrderByDescending(mode => TensorPrimitives.SumOfSquares<double>(layout.Weighted(mode.Loading)))];
    }

    /// <summary>The sign rule: the weighted pattern's largest element is real and positive. Of near ties the first counts.</summary>
    public RawMode Oriented(ModeLayout layout)
    {
        var weighted = layout.Weighted(Loading);
        var elements = Enumerable.Range(0, weighted.Length / layout.Parts).Select(row => layout.At(weighted, row));
        var largest = elements.Max(Complex.Abs);
        var anchor = elements.First(element => element.Magnitude >= (1 - 1e-6) * largest);
        var turn = anchor / anchor.Magnitude;
        return layout.Parts == 1
            ? new(Vectors.Scaled(Loading, turn.Real), Vectors.Scaled(Amplitude, turn.Real))
            : new(Vectors.Turned(Loading, Complex.Conjugate(turn)), Vectors.Turned(Amplitude, turn));
    }
}
