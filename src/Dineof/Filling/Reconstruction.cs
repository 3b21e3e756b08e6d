using Dineof.Errors;
using Dineof.Filling.Modes;

namespace Dineof.Filling;

/// <summary>What a fit leaves besides the filled field.</summary>
/// <param name="Modes">The field's modes.</param>
/// <param name="Residuals">What they miss.</param>
/// <param name="Doubt">For each gap, the method's own guess at the log of its error, if it has one.</param>
internal sealed record Reconstruction(PackedModes Modes, Residuals Residuals, float[][]? Doubt = null)
{
    /// <summary>True where the modes were fitted before, rather than on these scenes.</summary>
    public bool ModesAreSaved { get; init; }

    /// <inheritdoc cref="FillResult.LastPassChanges"/>
    public IReadOnlyList<double> Changes { get; init; } = [];
}
