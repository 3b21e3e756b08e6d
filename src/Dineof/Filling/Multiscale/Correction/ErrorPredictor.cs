namespace Dineof.Filling.Multiscale.Correction;

/// <summary>What the multiscale method knows about the size of its own error in a gap.</summary>
internal enum ErrorPredictor
{
    /// <summary>The log of how far the prediction misses the observations nearby.</summary>
    Misfit,

    /// <summary>The log of how much that miss varies from pixel to pixel.</summary>
    Roughness,

    /// <summary>The log of the size of the prediction's fine structure.</summary>
    Texture,

    /// <summary>The log of the summed weight of the neighbouring scenes that observe the pixel.</summary>
    SupportInTime,

    /// <summary>log(1 - <see cref="Nearness"/>).</summary>
    Remoteness,

    /// <summary>1 at an observation, fading to 0 with the distance by sea.</summary>
    Nearness,

    /// <summary>1 in a scene with no observation, whose misfit of 0 would otherwise pass for a perfect fit.</summary>
    EmptyScene,

    /// <summary>The filled value itself, as errors are larger in blooms and in upwelling.</summary>
    Value,
}
