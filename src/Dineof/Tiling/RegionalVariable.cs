using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>What a merge must know of a variable to give its tiles the <see cref="BroadState"/>.</summary>
/// <param name="Days">Each scene's time.</param>
/// <param name="Transform">What is fitted in place of the values.</param>
/// <param name="Minimum">The floor for filled values, in the data's units.</param>
/// <param name="Maximum">Their ceiling.</param>
internal sealed record RegionalVariable(IReadOnlyList<double> Days, Transform Transform, double? Minimum = null, double? Maximum = null);
