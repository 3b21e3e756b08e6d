using System.Globalization;
using System.Numerics.Tensors;
using Dineof.Scenes;

namespace Dineof.Filling.Modes;

/// <summary>
/// F, explicit diffusion along time (Alvera-Azcárate et al. 2009). One step is f ← f + W⁻¹ D f, where D gives the balance of the
/// fluxes α Δf/Δt between neighbours, with none at the ends, and W holds the widths of cells whose edges lie midway between times.
/// </summary>
internal sealed class TemporalFilter
{
    private readonly double[] _conductances;
    private readonly double[] _widths;
    private readonly int _steps;

    public TemporalFilter(IReadOnlyList<double> days, double alpha, int steps)
    {
        var intervals = Spacing.Steps(days);
        var limit = StableLimit(days);
        _steps = alpha > 0 && intervals.Length > 0 ? steps : 0;
        if (_steps > 0 && alpha > limit * (1 + 1e-6))
        {
            throw Refusal.OfOption(string.Create(
                CultureInfo.InvariantCulture,
                $"The temporal filter is unstable: alpha is {alpha:G4}, but with scenes {intervals.Min():G4} days apart " +
                $"it may be at most {limit:G4}. Lower alpha, and raise the steps for the same smoothing."));
        }

        _conductances = [.. intervals.Select(interval => alpha / interval)];
        var innerWidths = intervals.Zip(intervals.Skip(1), (before, after) => (before + after) / 2);
        _widths = intervals.Length == 0 ? [1] : [intervals[0], .. innerWidths, intervals[^1]];
    }

    /// <summary>Leaves a series of any length as it is.</summary>
    public static TemporalFilter Off { get; } = new([], alpha: 0, steps: 0);

    public bool IsOff => _steps == 0;

    /// <summary>Half the square of the smallest step.</summary>
    public static double StableLimit(IReadOnlyList<double> days) =>
        Spacing.Steps(days).Select(step => step * step / 2).DefaultIfEmpty(0).Min();

    public void Apply(Span<double> series)
    {
        for (var step = 0; step < _steps; step++)
        {
            var inflow = 0.0;
            for (var t = 0; t < series.Length; t++)
            {
                var outflow = t < _conductances.Length ? _conductances[t] * (series[t] - series[t + 1]) : 0;
                series[t] += (inflow - outflow) / _widths[t];
                inflow = outflow;
            }
        }
    }

    /// <summary>Applies Fᵀ, which is W F W⁻¹.</summary>
    public void ApplyTransposed(Span<double> series)
    {
        if (!IsOff)
        {
            TensorPrimitives.Divide(series, _widths, series);
            Apply(series);
            TensorPrimitives.Multiply(series, _widths, series);
        }
    }
}
