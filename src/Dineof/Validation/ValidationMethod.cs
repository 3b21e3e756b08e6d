namespace Dineof.Validation;

/// <summary>The methods that a validation compares.</summary>
public enum ValidationMethod
{
    /// <summary>Multiscale DINEOF, the default of a fill.</summary>
    Multiscale,

    /// <summary>DINEOF as published.</summary>
    Classic,

    /// <summary>Optimal interpolation on the modes of the classic fit, with its plain error.</summary>
    EofOi,

    /// <summary>Optimal interpolation with a prescribed covariance.</summary>
    PrescribedOi,

    /// <summary>Each pixel's mean through time.</summary>
    PixelMean,

    /// <summary>Linear interpolation in time at each pixel.</summary>
    Linear,

    /// <summary>Each pixel's mean daily or yearly cycle.</summary>
    MeanCycle,
}
