using Dineof.Ice;

namespace Dineof.Sensors;

/// <summary>Where a pixel's value came from, before any fill.</summary>
/// <param name="Sources">A bit for each source that saw it, the reference's lowest. Its value is that of the lowest.</param>
/// <param name="Ice">The ice concentration in per cent, or <see cref="UnknownIce"/>.</param>
internal readonly record struct Origin(short Sources, short Ice)
{
    public const short UnknownIce = -1;

    /// <summary>As many as there are bits.</summary>
    public const int MostSources = 15;

    public bool IsUnderIce => Ice >= SeaIce.Edge;

    /// <summary>True where the freezing point stands in for an observation.</summary>
    public bool IsAssumed => Sources == 0 && Ice >= SeaIce.Dense;
}
