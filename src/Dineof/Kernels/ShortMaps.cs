using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>A packed map for each scene, in two bytes a value: whole steps from a centre. Values that lie too far are cut short.</summary>
internal sealed class ShortMaps(int scenes, int width, float centre, float step, Workers workers)
{
    private readonly short[][] _steps = workers.Map(scenes, _ => GC.AllocateArray<short>(width, pinned: true));

    /// <summary>With the finest steps that span a range.</summary>
    public static ShortMaps Spanning(float lowest, float highest, int scenes, int width, Workers workers) =>
        new(scenes, width, (lowest + highest) / 2, Math.Max((highest - lowest) / (2 * short.MaxValue), 1e-30f), workers);

    /// <summary>Writes whole blocks of pixels, which are then known to within half a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int scene, int start, ReadOnlySpan<float> values)
    {
        var from = values.Vectors();
        var to = MemoryMarshal.Cast<short, Vector<short>>(_steps[scene].AsSpan(start, values.Length));
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = Vector.NarrowWithSaturation(ToSteps(from[2 * i]), ToSteps(from[(2 * i) + 1]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int scene, int start, Span<float> into)
    {
        var to = into.Vectors();
        var from = MemoryMarshal.Cast<short, Vector<short>>(_steps[scene].AsSpan(start, into.Length));
        for (var i = 0; i < from.Length; i++)
        {
            to[2 * i] = ToValues(Vector.WidenLower(from[i]));
            to[(2 * i) + 1] = ToValues(Vector.WidenUpper(from[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> ToSteps(Vector<float> values) => Vector.ConvertToInt32(Vector.Round((values - new Vector<float>(centre)) / step));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> ToValues(Vector<int> steps) => new Vector<float>(centre) + (Vector.ConvertToSingle(steps) * step);
}
