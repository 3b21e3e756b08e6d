using System.Numerics.Tensors;
using Dineof.Eofs.Solver;

namespace Dineof.Eofs;

/// <summary>The modes' amplitudes through time: those of the analysed scenes, of projected ones, or of a forecast.</summary>
public sealed class PrincipalComponents
{
    /// <param name="model">The modes.</param>
    /// <param name="days">The scenes' times.</param>
    /// <param name="amplitudes">For each mode, the amplitude at unit variance for the last of the days.</param>
    internal PrincipalComponents(EofModel model, IReadOnlyList<double> days, double[][] amplitudes)
    {
        Model = model;
        Days = days;
        Amplitudes = amplitudes;
    }

    /// <summary>Each scene's time, in days.</summary>
    public IReadOnlyList<double> Days { get; }

    internal EofModel Model { get; }

    internal double[][] Amplitudes { get; }

    /// <summary>The number of scenes that have amplitudes.</summary>
    internal int Steps => Amplitudes[0].Length / Model.Layout.Parts;

    private int FirstScene => Days.Count - Steps;

    /// <summary>A mode's PC under the chosen scaling, one value a scene. With lags, it is NaN until the first window is full.</summary>
    public EofValues this[int mode]
    {
        get
        {
            var scaled = Vectors.Scaled(Amplitudes[mode], Model.PcScales[mode]);
            var before = Enumerable.Repeat(double.NaN, FirstScene);
            return new([.. before, .. scaled[..Steps]], Model.Layout.Parts == 2 ? [.. before, .. scaled[Steps..]] : null);
        }
    }

    /// <summary>One scene rebuilt from some modes, in the data's units: with the mean, trend and seasonal cycle put back.</summary>
    /// <param name="scene">The scene's place in <see cref="Days"/>.</param>
    /// <param name="modes">The modes, counted from 0; null for all.</param>
    /// <param name="variable">The variable's place in the input.</param>
    public double[] Reconstruct(int scene, IEnumerable<int>? modes = null, int variable = 0)
    {
        var values = Sum(scene, modes, variable);
        Model.Layout.Variables[variable].Restore(values, Model.Terms.At(Days[scene]));
        return Model.Layout.Variables[variable].Unpack(values);
    }

    /// <summary>As <see cref="Reconstruct"/>, but only the modes' own part, in the transform's units.</summary>
    public double[] ReconstructAnomaly(int scene, IEnumerable<int>? modes = null, int variable = 0) =>
        Model.Layout.Variables[variable].Unpack(Sum(scene, modes, variable));

    /// <summary>With lags a scene lies in several windows, and takes the mean of what they say: SSA's diagonal averaging.</summary>
    private double[] Sum(int scene, IEnumerable<int>? modes, int variable)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)scene, (uint)Days.Count, nameof(scene));
        var layout = Model.Layout;
        var sum = new double[layout.Variables[variable].Pixels.Length];
        var firstLag = Math.Max(0, FirstScene - scene);
        var endLag = Math.Min(layout.Lags, Days.Count - scene);
        var isImaginaryPart = variable >= layout.Patterns;
        var pattern = isImaginaryPart ? 0 : variable;
        foreach (var mode in modes?.Distinct() ?? Enumerable.Range(0, Model.Count))
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)mode, (uint)Model.Count, nameof(modes));
            for (var lag = firstLag; lag < endLag; lag++)
            {
                var amplitude = layout.At(Amplitudes[mode], scene + lag - FirstScene) / (endLag - firstLag);
                ReadOnlySpan<double> weights = isImaginaryPart
                    ? [amplitude.Imaginary, amplitude.Real]
                    : [amplitude.Real, -amplitude.Imaginary];
                for (var part = 0; part < layout.Parts; part++)
                {
                    TensorPrimitives.MultiplyAdd(Model.Loadings[mode].AsSpan(layout.RowsOf(pattern, lag, part)), weights[part], sum, sum);
                }
            }
        }

        return sum;
    }
}
