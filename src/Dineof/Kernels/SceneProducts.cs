using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>Products of whole packed scenes, panel by panel.</summary>
internal static class SceneProducts
{
    private const int PanelPixels = 256;
    private const int TermsAtOnce = 4;

    /// <summary>outputs[j] = Σ weights[j][i] inputs[i], over whole maps or their first <paramref name="width"/> pixels.</summary>
    public static void Combine(double[][] weights, float[][] inputs, float[][] outputs, Workers workers, int? width = null)
    {
        var matrix = WeightMatrix.Of(weights, inputs.Length);
        var segments = new Segments(0, width ?? inputs[0].Length);
        workers.For(segments.Count, (index, worker) => Combine(matrix, inputs, outputs, segments[index], workers, worker));
    }

    /// <summary>The same for one segment, by one of the workers.</summary>
    public static void Combine(
        WeightMatrix weights, ReadOnlySpan<float[]> inputs, ReadOnlySpan<float[]> outputs, Segments.Segment at, Workers workers, int worker)
    {
        var (start, length) = at;
        var pixels = Math.Min(PanelPixels, inputs[0].Length);
        var panel = workers.Panel(worker, 0, inputs.Length, pixels);
        var block = workers.Panel(worker, 1, outputs.Length, pixels);
        for (var done = 0; done < length; done += pixels)
        {
            var taken = Math.Min(pixels, length - done);
            panel.Load(inputs, start + done, taken);
            PanelProducts.Combine(weights, panel, block, taken);
            block.Store(outputs, start + done, taken);
        }
    }

    /// <summary>Adds Σ weights[i] inputs[i], from packed pixel <paramref name="start"/> on. Negligible terms are not read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sum(ReadOnlySpan<double> weights, ReadOnlySpan<float[]> inputs, int start, Span<float> into, bool clear)
    {
        Span<int> terms = stackalloc int[TermsAtOnce];
        Span<float> factors = stackalloc float[TermsAtOnce];
        foreach (var (first, length) in new Segments(0, into.Length))
        {
            var sum = into.Slice(first, length);
            if (clear)
            {
                sum.Clear();
            }

            for (var next = 0; next < inputs.Length;)
            {
                var count = 0;
                for (; next < inputs.Length && count < TermsAtOnce; next++)
                {
                    terms[count] = next;
                    factors[count] = (float)weights[next];
                    count += Math.Abs(weights[next]) > 1e-9 ? 1 : 0;
                }

                if (count > 0)
                {
                    terms[count..].Fill(terms[0]);
                    factors[count..].Clear();
                    AddTerms(inputs, terms, factors, start + first, sum);
                }
            }
        }
    }

    /// <summary>A dot product that is summed in double precision from short segments.</summary>
    public static double Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        const int SegmentPixels = 1024;
        var sum = 0.0;
        for (var start = 0; start < left.Length; start += SegmentPixels)
        {
            var length = Math.Min(SegmentPixels, left.Length - start);
            sum += TensorPrimitives.Dot(left.Slice(start, length), right.Slice(start, length));
        }

        return sum;
    }

    /// <summary>Four arrays at a time are read faster than one after another, and the sum is written a quarter as often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTerms(ReadOnlySpan<float[]> inputs, Span<int> terms, Span<float> factors, int start, Span<float> sum)
    {
        var to = sum.Vectors();
        var a = inputs[terms[0]].AsSpan(start, sum.Length).Vectors()[..to.Length];
        var b = inputs[terms[1]].AsSpan(start, sum.Length).Vectors()[..to.Length];
        var c = inputs[terms[2]].AsSpan(start, sum.Length).Vectors()[..to.Length];
        var d = inputs[terms[3]].AsSpan(start, sum.Length).Vectors()[..to.Length];
        Vector<float> ofA = new(factors[0]), ofB = new(factors[1]), ofC = new(factors[2]), ofD = new(factors[3]);
        for (var i = 0; i < to.Length; i++)
        {
            to[i] += (a[i] * ofA) + (b[i] * ofB) + ((c[i] * ofC) + (d[i] * ofD));
        }

        for (var i = to.Length * Vector<float>.Count; i < sum.Length; i++)
        {
            // The same arithmetic, so that a pixel's value does not depend on where a segment ends.
            sum[i] += (inputs[terms[0]][start + i] * factors[0]) + (inputs[terms[1]][start + i] * factors[1])
                + ((inputs[terms[2]][start + i] * factors[2]) + (inputs[terms[3]][start + i] * factors[3]));
        }
    }
}
