namespace Dineof.Filling;

/// <summary>The maps that a fill gives for each scene. All are NaN on land.</summary>
public enum FillLayer
{
    /// <summary>Observations and fills, in the data's units.</summary>
    Value,

    /// <summary>The calibrated error of <see cref="Value"/>: one standard deviation, in the transform's units.</summary>
    Error,

    /// <summary>The outlier score of each observation; NaN in gaps.</summary>
    OutlierScore,

    /// <summary>The EOF-based optimal interpolation of the scene's observations, in the data's units.</summary>
    OiAnalysis,

    /// <summary>The plain error of that interpolation, which leaves out what the modes miss; in the transform's units.</summary>
    OiError,

    /// <summary>
    /// The sea itself at every pixel, without outliers, noise or what is gone by the next scene; in the data's units. Only the multiscale
    /// method tells these apart, and only on a grid. Otherwise it is <see cref="Value"/>.
    /// </summary>
    Analysis,

    /// <summary>The error of <see cref="Analysis"/>: one standard deviation, in the transform's units.</summary>
    AnalysisError,

    /// <summary>The days to the pixel's nearest trusted observation, earlier or later: 0 at one, and NaN where there is none.</summary>
    TimeToObservation,
}
