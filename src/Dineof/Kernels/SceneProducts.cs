using System.Numerics.Tensors;

namespace Dineof.Kernels;

/// <summary>Products of whole packed scenes, tile by tile.</summary>
internal static class SceneProducts
{
    private const int TilePixels = 256;
    private const int TilesAChunk = 8;

    /// <summary>outputs[j] = Σ weights[j][i] inputs[i].</summary>
    public static void Combine(double[][] weights, float[][] inputs, float[][] outputs, Workers workers)
    {
        var mixing = Mixing.Of(weights, inputs.Length);
        var width = inputs[0].Length;
        var pixels = Math.Min(TilePixels, width);
        const int Chunk = TilePixels * TilesAChunk;
        workers.For((width + Chunk - 1) / Chunk, (chunk, worker) =>
        {
            var (tile, block) = (workers.Panel(worker, 0, inputs.Length, pixels), workers.Panel(worker, 1, outputs.Length, pixels));
            for (var start = chunk * Chunk; start < Math.Min(width, (chunk + 1L) * Chunk); start += pixels)
            {
                var length = Math.Min(pixels, width - start);
                tile.Load(inputs, start, length);
                PanelProducts.Combine(mixing, tile, block, length);
                block.Store(outputs, start, length);
            }
        });
    }

    /// <summary>Adds Σ weights[i] inputs[i], from packed pixel <paramref name="start"/> on. Negligible terms are not read.</summary>
    public static void Sum(ReadOnlySpan<double> weights, ReadOnlySpan<float[]> inputs, int start, Span<float> into, bool clear)
    {
        // Stretches that stay in the first-level cache while all terms are added.
        const int Stretch = 2048;
        for (var done = 0; done < into.Length; done += Stretch)
        {
            var sum = into.Slice(done, Math.Min(Stretch, into.Length - done));
            if (clear)
            {
                sum.Clear();
            }

            for (var i = 0; i < inputs.Length; i++)
            {
                if (Math.Abs(weights[i]) > 1e-9)
                {
                    TensorPrimitives.MultiplyAdd(inputs[i].AsSpan(start + done, sum.Length), (float)weights[i], sum, sum);
                }
            }
        }
    }

    /// <summary>A dot product that is summed in double precision from short stretches.</summary>
    public static double Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        const int Stretch = 1024;
        var sum = 0.0;
        for (var start = 0; start < left.Length; start += Stretch)
        {
            var length = Math.Min(Stretch, left.Length - start);
            sum += TensorPrimitives.Dot(left.Slice(start, length), right.Slice(start, length));
        }

        return sum;
    }
}
