using System.Numerics;
using System.Numerics.Tensors;
using Dineof.Eofs.Solver;
using Dineof.Kernels;

namespace Dineof.Eofs.Preparation;

/// <summary>How the prepared variables are stacked into the solver's matrix, and so where each of them lies in a mode.</summary>
internal sealed class ModeLayout
{
    public ModeLayout(IReadOnlyList<PreparedVariable> variables, ComplexForm complex, int lags)
    {
        Variables = variables;
        Form = complex;
        Lags = lags;
        Patterns = complex == ComplexForm.Vector ? 1 : variables.Count;
        Factors = [.. variables.Take(Patterns).SelectMany(variable => variable.Factors)];
    }

    public IReadOnlyList<PreparedVariable> Variables { get; }

    public ComplexForm Form { get; }

    public int Lags { get; }

    /// <summary>The number of variables that have a pattern of their own; u and v share one.</summary>
    public int Patterns { get; }

    public double[] Factors { get; }

    public int Channels => Factors.Length;

    public int Parts => Form == ComplexForm.None ? 1 : 2;

    /// <summary>The weighted matrix of each variable's anomalies.</summary>
    public DataMatrix Stack(double[][][] anomalies, Workers workers)
    {
        double[][] series = [.. anomalies.Take(Patterns).SelectMany(variable => variable)];
        var imaginary = Form switch
        {
            ComplexForm.Vector => anomalies[1],
            ComplexForm.Hilbert => Hilbert.Transform(series, workers),
            _ => null,
        };
        return new(series) { Imaginary = imaginary, Lags = Lags, ChannelFactors = Factors };
    }

    /// <summary>The rows of a pattern that belong to one variable at one lag.</summary>
    public Range RowsOf(int variable, int lag, int part = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)variable, (uint)Patterns, nameof(variable));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)lag, (uint)Lags, nameof(lag));
        var start = (((part * Lags) + lag) * Channels) + Variables.Take(variable).Sum(earlier => earlier.Pixels.Length);
        return start..(start + Variables[variable].Pixels.Length);
    }

    public double[] Weighted(double[] loading)
    {
        var weighted = new double[loading.Length];
        for (var start = 0; start < loading.Length; start += Channels)
        {
            TensorPrimitives.Multiply(loading.AsSpan(start, Channels), Factors, weighted.AsSpan(start, Channels));
        }

        return weighted;
    }

    /// <summary>One element of a pattern or an amplitude.</summary>
    public Complex At(double[] vector, int index) => new(vector[index], Parts == 2 ? vector[(vector.Length / 2) + index] : 0);
}
