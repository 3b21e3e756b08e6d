using Dineof.Errors;
using Dineof.Filling.Modes;

namespace Dineof.Filling;

/// <summary>A method of filling a packed field.</summary>
internal interface IReconstructor
{
    /// <summary>The settings, to store.</summary>
    IReadOnlyDictionary<string, double[]> Parameters { get; }

    /// <summary>The settings that are worth a reader's attention.</summary>
    IReadOnlyDictionary<string, double> Chosen { get; }

    /// <summary>Chooses the settings on withheld pixels, shows its trial fits to the calibration, and puts the pixels back.</summary>
    SearchOutcome Search(ErrorCalibration calibration);

    /// <summary>Fills the gaps from all observations. It is called again if observations are removed.</summary>
    Reconstruction Fit();
}

/// <summary>What a fit leaves besides the filled field.</summary>
/// <param name="Modes">The field's modes.</param>
/// <param name="Doubt">For each gap, the method's own guess at the log of its error, if it has one.</param>
internal sealed record Reconstruction(PackedModes Modes, float[][]? Doubt = null)
{
    /// <summary>True where the modes were fitted before, rather than on these scenes.</summary>
    public bool ModesAreSaved { get; init; }

    /// <inheritdoc cref="FillResult.LastPassChanges"/>
    public IReadOnlyList<double> Changes { get; init; } = [];
}

/// <summary>What cross-validation measured, in packed units.</summary>
/// <param name="Curve">The mode search.</param>
/// <param name="Scores">For each variable, how many observations were withheld and the chosen model's RMS error there.</param>
internal sealed record SearchOutcome(IReadOnlyList<CvPoint> Curve, IReadOnlyList<(long Count, double Rms)> Scores)
{
    /// <inheritdoc cref="FillResult.WithheldValues"/>
    public (float[] Observed, float[] Estimated) WithheldValues { get; init; } = ([], []);

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
