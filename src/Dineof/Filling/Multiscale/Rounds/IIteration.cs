using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>The rounds of one fit, from its first guess on.</summary>
internal interface IIteration : IDisposable
{
    /// <summary>Improves the fill once, with so many modes. A rough round takes short cuts, and must not be the last.</summary>
    void Round(int modes, bool isRough);

    /// <summary>The error of the fill so far at hidden pixels.</summary>
    double Rms(Holdout hidden);

    /// <summary>Ends the rounds, and hands over what the last one predicted.</summary>
    Prediction Finish();
}
