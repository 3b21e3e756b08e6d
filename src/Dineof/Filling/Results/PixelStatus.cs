namespace Dineof.Filling;

/// <summary>What happened at a pixel. The values are the bits of the flags in output files.</summary>
[Flags]
public enum PixelStatus : byte
{
    /// <summary>An ordinary observation.</summary>
    None = 0,

    /// <summary>The value is a reconstruction of a gap, or of a removed outlier.</summary>
    Filled = 1,

    /// <summary>The observation scored as an outlier.</summary>
    Outlier = 2,

    /// <summary>The scene, or the pixel's whole series, had too few observations to inform the value.</summary>
    Unconstrained = 4,

    /// <summary>The pixel is outside the sea mask, and has no value.</summary>
    Land = 8,

    /// <summary>The pixel is under 15% of ice or more. If it is filled too, its value is drawn towards freezing.</summary>
    Ice = 16,
}
