using System.Runtime.CompilerServices;

namespace Dineof.Filling.Errors;

/// <summary>An error and the features that may tell its size. They lie in line, as a fit holds tens of thousands.</summary>
internal struct SpreadSample(in SpreadSample.Features row, float error)
{
    public Features Row = row;
    public float Error = error;

    [InlineArray(8)]
    internal struct Features
    {
        private float _first;
    }
}
