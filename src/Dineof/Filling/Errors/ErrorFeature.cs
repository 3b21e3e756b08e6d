namespace Dineof.Filling.Errors;

/// <summary>What the size of a fill's error at a pixel is predicted from. Standard deviations are in packed units.</summary>
internal enum ErrorFeature
{
    /// <summary>The log of the error before calibration: the root of the OI variance plus what the modes miss at the pixel.</summary>
    Formula,

    /// <summary>log(1 + the distance to the nearest observation).</summary>
    Distance,

    DistanceSquared,

    /// <summary>The log of the RMS residual of the scene.</summary>
    SceneResidual,

    /// <summary>The log of the RMS residual of the pixel.</summary>
    PixelResidual,

    /// <summary>The method's own estimate of the log of its error; 0 for a method that has none.</summary>
    MethodEstimate,
}
