using System.Numerics.Tensors;
using Dineof.Scenes;

namespace Dineof.Eofs.Preparation;

/// <summary>
/// What was done to one variable on its way to the solver, in order: pack the sea pixels as channels, transform, remove the time
/// terms, multiply by a factor. It is kept so that new scenes can go the same way, and reconstructions the way back.
/// </summary>
/// <param name="Rows">The grid's height.</param>
/// <param name="Columns">The grid's width.</param>
/// <param name="Pixels">Each channel's pixel.</param>
/// <param name="Transform">What was analysed in place of the raw values.</param>
/// <param name="Coefficients">For each channel, one for each of the <see cref="TimeTerms"/>.</param>
/// <param name="Factors">For each channel: its weight, over whatever made it non-dimensional.</param>
internal sealed record PreparedVariable(int Rows, int Columns, int[] Pixels, Transform Transform, double[][] Coefficients, double[] Factors)
{
    /// <summary>One pixel's transformed values through time, with NaN in gaps.</summary>
    public static double[] Pack(float[][] scenes, int pixel, Transform transform)
    {
        var series = new double[scenes.Length];
        for (var scene = 0; scene < series.Length; scene++)
        {
            var value = transform.Forward(scenes[scene][pixel]);
            series[scene] = double.IsFinite(value) ? value : double.NaN;
        }

        return series;
    }

    /// <summary>The anomalies of new scenes from the stored time terms, whose series over the new days are given.</summary>
    public double[] Anomalies(SceneSeries series, int channel, double[][] terms)
    {
        var values = Pack(series.Scenes, Pixels[channel], Transform);
        if (!series.SeaMask[Pixels[channel]])
        {
            Array.Fill(values, double.NaN);
        }

        TimeFit.Subtract(values, terms, Coefficients[channel]);
        return values;
    }

    /// <summary>Turns one scene's anomalies back into the data's units, given the time terms on its day.</summary>
    public void Restore(Span<double> anomalies, double[] terms)
    {
        for (var channel = 0; channel < anomalies.Length; channel++)
        {
            var value = anomalies[channel] + TensorPrimitives.Dot<double>(Coefficients[channel], terms);
            anomalies[channel] = Transform.Inverse(value);
        }
    }

    /// <summary>A map of one value a channel, with NaN on land.</summary>
    public double[] Unpack(ReadOnlySpan<double> values)
    {
        var map = new double[Rows * Columns];
        Array.Fill(map, double.NaN);
        for (var channel = 0; channel < Pixels.Length; channel++)
        {
            map[Pixels[channel]] = values[channel];
        }

        return map;
    }
}
