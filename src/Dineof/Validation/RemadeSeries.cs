using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// What the methods are shown of a variable that is made from several sources, or lies under ice. A hidden pixel must be gone from
/// every source before they are calibrated and merged, so the series is made again.
/// </summary>
/// <param name="Series">The series without the hidden pixels.</param>
/// <param name="Finish">The step that follows a fill of it.</param>
/// <param name="Freezing">Where ice plays a part, the value below which no gap lies.</param>
internal sealed record RemadeSeries(SceneSeries Series, Func<FillResult, FillResult> Finish, double? Freezing)
{
    /// <inheritdoc cref="FillVariable.StatedErrors"/>
    public float[][]? StatedErrors { get; init; }

    /// <inheritdoc cref="FillVariable.Shifts"/>
    public float[][]? Shifts { get; init; }
}
