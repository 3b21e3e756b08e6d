using System.Runtime.Intrinsics;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>A level's weights w, right sides w r and solution G, as one aligned vector for each place.</summary>
internal sealed class LevelBuffers
{
    private readonly AlignedArray<Vector256<float>> _weights, _rightSides, _solution;

    /// <summary>Room for that level of any of the pyramids.</summary>
    public LevelBuffers(PyramidLevel[][] pyramids, int depth)
    {
        var places = pyramids.Max(pyramid => depth < pyramid.Length ? pyramid[depth].Order.Room : 1);
        _weights = new(places);
        _rightSides = new(places);
        _solution = new(places);
    }

    public Span<Vector256<float>> Weights => _weights.Span;

    public Span<Vector256<float>> RightSides => _rightSides.Span;

    public Span<Vector256<float>> Solution => _solution.Span;

    /// <summary>Readies so many places for new sums.</summary>
    public void Clear(int places)
    {
        Weights[..places].Clear();
        RightSides[..places].Clear();
    }
}
