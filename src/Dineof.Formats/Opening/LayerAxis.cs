using Dineof.Formats.Model;

namespace Dineof.Formats.Opening;

/// <summary>Where the pixels along one axis of the values lie in a layer of another resolution, counted in the layer's pixels.</summary>
/// <param name="First">The centre of the first, from the layer's first edge.</param>
/// <param name="Step">From one to the next.</param>
/// <param name="Length">The layer's number of pixels.</param>
internal sealed record LayerAxis(double First, double Step, int Length)
{
    /// <summary>
    /// Null where the layer does not cover the values. Without coordinates, it must have a whole fraction of their pixels.
    /// </summary>
    public static LayerAxis? Of(Axis values, Axis layer)
    {
        if (values.Values is not [var first, .., var last] || layer.Values is not [var start, .., var end])
        {
            var ratio = (double)layer.Length / values.Length;
            return values.Length % layer.Length == 0 ? new(ratio / 2, ratio, layer.Length) : null;
        }

        var size = (end - start) / (layer.Length - 1);
        var (from, to) = (((first - start) / size) + 0.5, ((last - start) / size) + 0.5);

        // An odd number of fine pixels may leave the last one just beyond the coarse grid.
        var overhang = Math.Abs(to - from) < 0.9 * (values.Length - 1) ? 0.5 : 0;
        var isCovered = Math.Min(from, to) > -overhang && Math.Max(from, to) < layer.Length + overhang;
        return isCovered ? new(from, (to - from) / (values.Length - 1), layer.Length) : null;
    }

    public int[] Places(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(pixel => Math.Clamp((int)Math.Floor(First + (Step * pixel)), 0, Length - 1))];
}
