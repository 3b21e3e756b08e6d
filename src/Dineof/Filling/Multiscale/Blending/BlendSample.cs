using System.Runtime.CompilerServices;
using Dineof.Filling.Errors;

namespace Dineof.Filling.Multiscale.Blending;

/// <summary>The blend's terms at one withheld pixel.</summary>
internal struct BlendSample
{
    public int Scene, Part;

    /// <summary>
    /// Scenes that were hidden altogether teach the errors of empty scenes. They are too unlike the rest to set the weights.
    /// </summary>
    public bool InEmptyScene;

    public Terms Corrections;
    public SpreadSample.Features Clues;
    public float Truth;

    /// <summary>The iteration's value, and after training the blended one.</summary>
    public float Estimate;

    /// <summary>After training, the log of the likely error.</summary>
    public float Doubt;

    [InlineArray(BlendTerms.Corrections)]
    internal struct Terms
    {
        private float _first;
    }
}
