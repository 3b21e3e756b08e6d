using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>A <see cref="KrigedGap"/> for each of a few pixels in a row, in the lanes of vectors.</summary>
internal readonly record struct GapLanes(
    Vector<float> Edge, Vector<float> Deep, Vector<float> Lasting, Vector<float> Empty, Vector<float> InTime, Vector<float> Variance)
{
    public KrigedGap this[int lane] => new(new(Edge[lane], Deep[lane], Lasting[lane], Empty[lane]), InTime[lane], Variance[lane]);

    /// <summary>Each gap's mixture of the kinds' weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Mix(GapKinds weights) =>
        (Edge * weights.Edge) + (Deep * weights.Deep) + (Lasting * weights.Lasting) + (Empty * weights.Empty);
}
