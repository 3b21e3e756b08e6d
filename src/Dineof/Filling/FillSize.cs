namespace Dineof.Filling;

/// <summary>What the memory of a job depends on. Until the values are known, every pixel counts as sea, and the sea as gappy.</summary>
/// <param name="Pixels">The pixels or stations of all the variables together.</param>
/// <param name="Scenes">The length of the series.</param>
internal sealed record FillSize(long Pixels, long Scenes)
{
    public long SeaPixels { get; init; } = Pixels;

    public bool IsOfStations { get; init; }

    public bool HasGaps { get; init; } = true;

    /// <summary>The bytes of one copy of the series, land included.</summary>
    public double SeriesBytes => (double)sizeof(float) * Pixels * Scenes;

    public double SeaValues => (double)SeaPixels * Scenes;

    /// <summary>The least that the values could turn out to ask for.</summary>
    public FillSize WithoutSea => this with { SeaPixels = 0, HasGaps = false };
}
