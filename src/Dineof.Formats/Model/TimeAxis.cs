namespace Dineof.Formats.Model;

/// <summary>The time coordinate, whose values are the scenes' <see cref="SceneInfo.AxisValue"/>.</summary>
/// <param name="Name">The name of the dimension and its variable.</param>
/// <param name="Attributes">With <c>units</c>, and <c>calendar</c> if there is one, where the scenes are dated.</param>
internal sealed record TimeAxis(string Name, Attributes Attributes)
{
    /// <summary>True where the scenes' periods are those of a CF climatology, each of which spans many years.</summary>
    public bool IsClimatology { get; init; }

    /// <summary>True where the series is one part of a longer one, whose files users will join along time.</summary>
    public bool IsUnlimited { get; init; }
}
