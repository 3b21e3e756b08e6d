using System.Buffers;
using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>
/// What a sensor and the reference read at the pixels that both saw, summed for each scene and node, in the transform's units.
/// A calibration needs nothing else, so the scenes can be streamed.
/// </summary>
internal sealed class SharedSums(NodeGrid nodes, IReadOnlyList<double> days)
{
    private readonly PairSums[,] _sums = new PairSums[days.Count, nodes.Count];

    public NodeGrid Nodes => nodes;

    public IReadOnlyList<double> Days => days;

    public long Pixels { get; private set; }

    /// <summary>The number of scenes with any shared pixel.</summary>
    public int Scenes =>
        Enumerable.Range(0, days.Count).Count(scene => Enumerable.Range(0, nodes.Count).Any(node => _sums[scene, node].Count > 0));

    public PairSums this[int scene, int node] => _sums[scene, node];

    /// <summary>Adds two whole scenes in the data's units, but for the pixels at which they differ wildly.</summary>
    /// <param name="scene">The scene's number.</param>
    /// <param name="sensor">The sensor's values.</param>
    /// <param name="reference">The reference's.</param>
    /// <param name="transform">What is fitted.</param>
    /// <param name="stride">Above 1, the scenes hold only one row and one column in so many.</param>
    public void Add(int scene, ReadOnlySpan<float> sensor, ReadOnlySpan<float> reference, Transform transform, int stride = 1)
    {
        var area = new Area(0, 0, (nodes.Rows + stride - 1) / stride, (nodes.Columns + stride - 1) / stride);
        var differences = ArrayPool<float>.Shared.Rent(area.Cells);
        for (var pixel = 0; pixel < area.Cells; pixel++)
        {
            differences[pixel] = transform.Takes(sensor[pixel]) && transform.Takes(reference[pixel])
                ? (float)(transform.Forward(sensor[pixel]) - transform.Forward(reference[pixel]))
                : float.NaN;
        }

        WildDifferences.Remove(differences, area, noise: null);
        for (var pixel = 0; pixel < area.Cells; pixel++)
        {
            if (float.IsFinite(differences[pixel]))
            {
                var (row, column) = Math.DivRem(pixel, area.Columns);
                var known = transform.Forward(reference[pixel]);
                Add(ref _sums[scene, nodes.NodeOf(row * stride, column * stride)], known + differences[pixel], known);
            }
        }

        ArrayPool<float>.Shared.Return(differences);
    }

    public SharedSums Without(IEnumerable<(int Scene, int Node)> leftOut)
    {
        var rest = new SharedSums(nodes, days) { Pixels = Pixels };
        Array.Copy(_sums, rest._sums, _sums.Length);
        foreach (var (scene, node) in leftOut)
        {
            rest.Pixels -= _sums[scene, node].Count;
            rest._sums[scene, node] = default;
        }

        return rest;
    }

    private void Add(ref PairSums sums, double sensor, double reference)
    {
        sums = new(
            sums.Count + 1,
            sums.X + sensor,
            sums.Y + reference,
            sums.XX + (sensor * sensor),
            sums.XY + (sensor * reference),
            sums.YY + (reference * reference));
        Pixels++;
    }

    /// <summary>X is the sensor, and Y the reference.</summary>
    internal readonly record struct PairSums(int Count, double X, double Y, double XX, double XY, double YY)
    {
        public double MeanX => X / Count;

        public double MeanY => Y / Count;

        /// <summary>The sum of the squares of gain X + shift - Y.</summary>
        public double Squares(double gain, double shift) =>
            (gain * gain * XX) - (2 * gain * XY) + YY + (2 * shift * ((gain * X) - Y)) + (Count * shift * shift);
    }
}
