namespace Dineof.Formats.Model;

/// <summary>The time coordinate, whose values are the scenes' <see cref="SceneInfo.AxisValue"/>.</summary>
/// <param name="Name">The name of the dimension and its variable.</param>
/// <param name="Attributes">With <c>units</c>, and <c>calendar</c> if there is one, where the scenes are dated.</param>
internal sealed record TimeAxis(string Name, Attributes Attributes);
