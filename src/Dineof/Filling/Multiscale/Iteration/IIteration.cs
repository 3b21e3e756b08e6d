using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>All that the search needs of an iteration.</summary>
internal interface IIteration
{
    /// <summary>Fills the gaps from the observations alone, whatever they held before.</summary>
    void Start();

    /// <summary>Improves the fill once, with so many modes. A rough round takes short cuts, and must not be the last.</summary>
    void Round(int modes, bool isRough);

    /// <summary>The error of the fill so far at hidden pixels.</summary>
    double Rms(Holdout hidden);
}
