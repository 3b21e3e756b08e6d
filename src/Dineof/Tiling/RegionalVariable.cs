using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>What a merge must know of a variable to give its tiles the <see cref="BroadState"/>.</summary>
/// <param name="Days">Each scene's time.</param>
/// <param name="Transform">What is fitted in place of the values.</param>
/// <param name="Minimum">The floor for filled values, in the data's units.</param>
/// <param name="Maximum">Their ceiling.</param>
internal sealed record RegionalVariable(IReadOnlyList<double> Days, Transform Transform, double? Minimum = null, double? Maximum = null)
{
    /// <summary>Reads the whole rows of a scene that fit. Several threads call it at once.</summary>
    public delegate void RowReader(int scene, int firstRow, Span<float> into);

    /// <summary>The field that the tiles' fills depart from, if they have one.</summary>
    public RowReader? Background { get; init; }
}
