using System.Runtime.CompilerServices;
using Dineof.Filling.Errors;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>The correction's terms at one withheld pixel. A fit holds tens of thousands, so none has an array of its own.</summary>
internal struct CorrectionSample
{
    /// <summary>The room for the terms. It must hold every <see cref="CorrectionTerm"/>.</summary>
    public const int MostTerms = 10;

    public int Scene;

    /// <summary>The variable's number.</summary>
    public int Part;

    /// <summary>
    /// Scenes that were hidden altogether teach the errors of empty scenes. They are too unlike the rest to set the weights.
    /// </summary>
    public bool InEmptyScene;

    /// <summary>A value for each <see cref="CorrectionTerm"/>.</summary>
    public TermValues Terms;

    /// <summary>A value for each <see cref="ErrorPredictor"/>.</summary>
    public SpreadSample.Features Predictors;

    public float Truth;

    /// <summary>The iteration's value, and after training the corrected one.</summary>
    public float Estimate;

    /// <summary>After training, the log of the likely error.</summary>
    public float LogError;

    /// <summary>The correction that would be perfect.</summary>
    public readonly float Miss => Truth - Estimate;

    [InlineArray(MostTerms)]
    internal struct TermValues
    {
        private float _first;
    }
}
