using System.Runtime.CompilerServices;

namespace Dineof.Filling.Errors;

/// <summary>An error and the features that may tell its size. A fit holds tens of thousands, so none has an array of its own.</summary>
internal struct SpreadSample(in SpreadSample.Features row, float error)
{
    /// <summary>The room in a row. It must hold the features of the largest regression.</summary>
    public const int MostFeatures = 8;

    public Features Row = row;
    public float Error = error;

    [InlineArray(MostFeatures)]
    internal struct Features
    {
        private float _first;
    }
}
