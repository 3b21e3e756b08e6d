using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>What becomes of a product's sums while they are still in registers.</summary>
internal interface IStore
{
    /// <summary>Takes two vectors of one row, with their word of the mask and their bits in it, and may add to a total.</summary>
    static abstract void Put(
        ref float to, Vector<float> first, Vector<float> second, ref uint word, ref uint bits, ref Vector<float> total);
}

/// <summary>Stores the sums, and reads no mask.</summary>
internal readonly struct Overwrite : IStore
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(
        ref float to, Vector<float> first, Vector<float> second, ref uint word, ref uint bits, ref Vector<float> total)
    {
        first.StoreUnsafe(ref to);
        second.StoreUnsafe(ref to, (nuint)Vector<float>.Count);
    }
}

/// <summary>Stores the sums where the mask has no bit, and totals the squared changes.</summary>
internal readonly struct IntoGaps : IStore
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(
        ref float to, Vector<float> first, Vector<float> second, ref uint word, ref uint bits, ref Vector<float> total)
    {
        var seen = new Vector<uint>(word);
        var lanes = (nuint)Vector<float>.Count;
        first = Fill(ref to, 0, first, seen & Vector.LoadUnsafe(ref bits));
        second = Fill(ref to, lanes, second, seen & Vector.LoadUnsafe(ref bits, lanes));
        total += Vector.MultiplyAddEstimate(first, first, second * second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Fill(ref float to, nuint at, Vector<float> estimate, Vector<uint> seen)
    {
        var change = (estimate - Vector.LoadUnsafe(ref to, at)) & Vector.Equals(seen, Vector<uint>.Zero).As<uint, float>();
        (change + Vector.LoadUnsafe(ref to, at)).StoreUnsafe(ref to, at);
        return change;
    }
}
