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

    /// <summary>Its error: one standard deviation.</summary>
    Errors = 16,

    /// <summary>No layer, but says that a file gives the <see cref="Errors"/> as shares of the values, and not in their units.</summary>
    AsShares = 32,

    /// <summary>How far the combination of all that saw it lies from its value. Only what joins several scenes has it.</summary>
    Shifts = 64,
}
