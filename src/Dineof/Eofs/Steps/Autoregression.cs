using System.Numerics;

namespace Dineof.Eofs.Steps;

/// <summary>x[t] = Σ Coefficients[j] x[t - 1 - j] + noise, for a real or complex series with no mean.</summary>
internal sealed record Autoregression(Complex[] Coefficients)
{
    private const int MaxOrder = 30;

    /// <summary>Burg's method, whose models are always stable, at the order with the least Bayesian information criterion.</summary>
    public static Autoregression Fit(ReadOnlySpan<Complex> series)
    {
        var length = series.Length;
        Complex[] forward = [.. series], backward = [.. series], current = [], best = [];
        double errorShare = 1, bestScore = 0;

        // Once the error is down to the rounding of the data, higher orders would fit only that.
        for (var order = 1; order <= Math.Min(MaxOrder, length / 4) && errorShare > 1e-12; order++)
        {
            var cross = Complex.Zero;
            var energy = 0.0;
            for (var t = order; t < length; t++)
            {
                cross += forward[t] * Complex.Conjugate(backward[t - 1]);
                energy += Square(forward[t]) + Square(backward[t - 1]);
            }

            var reflection = energy > 0 ? 2 * cross / energy : 0;
            for (var t = length - 1; t >= order; t--)
            {
                backward[t] = backward[t - 1] - (Complex.Conjugate(reflection) * forward[t]);
                forward[t] -= reflection * backward[t - 1];
            }

            var lower = current;
            current = [.. lower.Select((value, j) => value - (reflection * Complex.Conjugate(lower[^(j + 1)]))), reflection];
            errorShare *= Math.Max(1e-16, 1 - Square(reflection));
            var score = (length * Math.Log(errorShare)) + (order * Math.Log(length));
            if (score < bestScore)
            {
                best = current;
                bestScore = score;
            }
        }

        return new(best);
    }

    public static double Square(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    public Complex[] Predict(ReadOnlySpan<Complex> past, int steps)
    {
        var order = Coefficients.Length;
        Complex[] values = [.. past[^order..], .. new Complex[steps]];
        for (var t = order; t < values.Length; t++)
        {
            for (var j = 0; j < order; j++)
            {
                values[t] += Coefficients[j] * values[t - 1 - j];
            }
        }

        return values[order..];
    }
}
