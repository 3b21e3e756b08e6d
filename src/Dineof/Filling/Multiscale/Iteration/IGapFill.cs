using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// Sets the gaps to B + G. It takes the background B from a <see cref="BackgroundPass"/> while that is in cache, on several threads,
/// each with other pixels.
/// </summary>
internal interface IGapFill
{
    /// <summary>One scene's background from a packed pixel on. It may be overwritten.</summary>
    void TakeRow(int scene, int start, Span<float> background);

    /// <summary>All scenes' rows, as <see cref="TakeRow"/> left them.</summary>
    void TakePanel(Panel rows, int start, int length);

    /// <summary>Once all of B is taken, finds G and finishes the gaps, within each variable's bounds.</summary>
    void Extend((float Lowest, float Highest)[] bounds);
}
