using Dineof.Filling.Errors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Fitting;

/// <summary>What a fit leaves besides the filled field.</summary>
/// <param name="Modes">The field's modes.</param>
/// <param name="Residuals">What they miss.</param>
/// <param name="LogErrors">For each gap, the method's own estimate of the log of its error, if it has one.</param>
internal sealed record Reconstruction(PackedModes Modes, Residuals Residuals, Excerpt[]? LogErrors = null)
{
    /// <summary>Each pixel's mean through time; null for a projection, which may have a single scene.</summary>
    public float[]? PixelMeans { get; init; }

    /// <summary>Null for a method that does not tell the sea from the sensor.</summary>
    public SeaAnalysis? Analysis { get; init; }

    /// <summary>For each variable, the error that none exceeds. Null where there is no such limit.</summary>
    public float[]? LargestErrors { get; init; }

    /// <summary>
    /// Corrects the calibrated errors of a scene, where the method knows more than the calibration does, and writes the analysis's.
    /// </summary>
    public Action<int, float[]>? FinishErrors { get; init; }

    /// <inheritdoc cref="FilledSeries.DrawErrors"/>
    public Func<int, Workers, IEnumerable<float[][]>>? DrawErrors { get; init; }

    /// <inheritdoc cref="FillResult.LastPassChanges"/>
    public IReadOnlyList<double> Changes { get; init; } = [];
}
