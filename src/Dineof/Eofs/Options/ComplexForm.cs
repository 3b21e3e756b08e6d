namespace Dineof.Eofs;

/// <summary>Where the imaginary part of the data comes from.</summary>
public enum ComplexForm
{
    /// <summary>The data is real.</summary>
    None,

    /// <summary>Two variables on one grid are the parts of u + iv. A pattern's phase is a direction.</summary>
    Vector,

    /// <summary>
    /// Each series x becomes x + iH(x), with H the Hilbert transform. A pattern's phase falls in the direction of travel.
    /// </summary>
    Hilbert,
}
