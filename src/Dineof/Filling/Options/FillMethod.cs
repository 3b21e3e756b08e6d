namespace Dineof.Filling;

/// <summary>How gaps are reconstructed.</summary>
public enum FillMethod
{
    /// <summary>The truncated-SVD iteration with its residual interpolated in space and time inside the loop.</summary>
    Multiscale,

    /// <summary>The plain truncated-SVD iteration of Beckers and Rixen (2003).</summary>
    Classic,
}
