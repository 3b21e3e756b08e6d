namespace Dineof.Eofs;

/// <summary>How a mode's size is shared between its pattern and its principal component (PC). Their product stays the same.</summary>
public enum EofScaling
{
    /// <summary>The pattern has unit length in weighted space, and the PC's variance is the eigenvalue.</summary>
    Unit,

    /// <summary>The unit pattern is multiplied by the root of the eigenvalue, and the PC has unit variance.</summary>
    Multiplied,

    /// <summary>
    /// The unit pattern is divided by the root of the eigenvalue, so that it turns weighted data into a PC of unit variance.
    /// </summary>
    Divided,

    /// <summary>The weights are divided out, the first variable's pattern has an RMS of 1, and the PC has that variable's units.</summary>
    Rms,

    /// <summary>As <see cref="Rms"/>, with a standard deviation of 1 over the pixels.</summary>
    Std,
}
