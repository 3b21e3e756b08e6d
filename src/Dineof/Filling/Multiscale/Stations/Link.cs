using System.Numerics;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>The weights with which one station's present value and its <see cref="Recall"/> enter an equation.</summary>
internal readonly record struct Link(int Station, float Now, float Last, float Short, float Middle, float Long)
{
    /// <summary>From the weights of the <see cref="Recall.Bands"/>.</summary>
    public static Link OfBands(int station, double[] weights)
    {
        float Term(int band) => (float)(weights[band] - weights[band - 1]);
        return new(station, (float)weights[0], Term(1), Term(2), Term(3), Term(4));
    }

    /// <summary>The square of the factor by which the link passes on a wave of so many radians a step.</summary>
    public double Power(double frequency)
    {
        var delay = Complex.FromPolarCoordinates(1, -frequency);
        Complex Mean(double span) => delay / (span - ((span - 1) * delay));
        var gain = Now + (Last * delay) + (Short * Mean(Recall.Short)) + (Middle * Mean(Recall.Middle)) + (Long * Mean(Recall.Long));
        return gain.Magnitude * gain.Magnitude;
    }
}
