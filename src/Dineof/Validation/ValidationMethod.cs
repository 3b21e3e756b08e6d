namespace Dineof.Validation;

/// <summary>The methods that a validation compares.</summary>
internal enum ValidationMethod
{
    Multiscale,
    Classic,

    /// <summary>Optimal interpolation on the modes of the classic fit, with its plain error.</summary>
    EofOi,

    /// <summary>Optimal interpolation with a <see cref="PrescribedCovariance"/>.</summary>
    PrescribedOi,

    /// <summary>Each pixel's mean through time.</summary>
    PixelMean,
}
