namespace Dineof.Filling.Multiscale.Screening;

/// <summary>One worker's packed maps of the scene that it is judging.</summary>
internal sealed class SceneMaps(int width)
{
    public int Scene { get; set; }

    /// <summary>Each value less what the witnesses say of it: first those of other scenes, and then those around it too.</summary>
    public float[] Miss { get; } = new float[width];

    /// <summary>The size of the witnesses' own misses around each pixel, and in the end the size that is expected of its own.</summary>
    public float[] Size { get; } = new float[width];

    /// <summary>The size that is expected of a miss where only the other scenes have a say.</summary>
    public float[] SizeFromAfar { get; } = new float[width];

    /// <summary>Nearly 1 among witnesses, and fading to 0 far from any.</summary>
    public float[] Nearness { get; } = new float[width];

    /// <summary>How far each value lies out, with its sign, in the units of the outlier score.</summary>
    public float[] Departure { get; } = new float[width];
}
