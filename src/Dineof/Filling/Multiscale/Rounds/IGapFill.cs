using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>
/// Sets the gaps to P + G. It takes the prediction P from a <see cref="PredictionPass"/> while that is in cache, on several threads,
/// each with other pixels.
/// </summary>
internal interface IGapFill
{
    /// <summary>One scene's prediction from a packed pixel on. It may be overwritten.</summary>
    void TakeRow(int scene, int start, Span<float> prediction);

    /// <summary>All scenes' rows, as <see cref="TakeRow"/> left them.</summary>
    void TakePanel(Panel rows, int start, int length);

    /// <summary>Once all of P is taken, finds G and finishes the gaps.</summary>
    void Extend();
}
