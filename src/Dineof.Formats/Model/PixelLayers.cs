namespace Dineof.Formats.Model;

/// <summary>What a file may say of each pixel besides its value.</summary>
[Flags]
internal enum PixelLayers
{
    None = 0,

    /// <summary>When it was seen, in seconds after its scene's time.</summary>
    Seconds = 1,

    /// <summary>The share of it that is under ice.</summary>
    Ice = 2,

    /// <summary>Its latitude, where the file has no axes that say it.</summary>
    Latitude = 4,

    Longitude = 8,
}
