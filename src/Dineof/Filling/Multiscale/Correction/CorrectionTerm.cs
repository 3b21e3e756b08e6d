using Dineof.Filling.Multiscale.Rounds;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>
/// The terms that a <see cref="CorrectionModel"/> weighs. All but the two extensions are a map less its own extension from the
/// observed pixels. Adding one is the same as adding that map to the prediction, and it is zero where the scene is observed, so no
/// weights can make a seam at a cloud's edge.
/// </summary>
internal enum CorrectionTerm
{
    /// <summary>R + T.</summary>
    Prediction,

    /// <summary>Its part that is finer than about one pixel.</summary>
    PredictionFinest,

    /// <summary>Its part that is finer than about five pixels.</summary>
    PredictionFine,

    /// <summary>The mean anomaly of the nearest scenes in time.</summary>
    ShortTimeMean,

    /// <summary>The fine part of that mean over a few time steps.</summary>
    MediumTimeMeanFine,

    /// <summary>That mean over many time steps.</summary>
    LongTimeMean,

    /// <summary>R without the pixel means.</summary>
    Modes,

    /// <summary>The share of the scene's own anomaly that comes back to it through the modes.</summary>
    OwnShare,

    /// <summary>What the fill would gain if G followed the observations less closely.</summary>
    LooseExtension,

    /// <summary>What it would gain if G reached much further.</summary>
    FarExtension,
}
