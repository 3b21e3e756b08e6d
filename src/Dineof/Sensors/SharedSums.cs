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

    /// <summary>Adds two whole scenes, in the data's units.</summary>
    public void Add(int scene, ReadOnlySpan<float> sensor, ReadOnlySpan<float> reference, Transform transform)
    {
        for (var pixel = 0; pixel < sensor.Length; pixel++)
        {
            if (!float.IsNaN(sensor[pixel] + reference[pixel]))
            {
                var (row, column) = Math.DivRem(pixel, nodes.Columns);
                Add(scene, row, column, transform.Forward(sensor[pixel]), transform.Forward(reference[pixel]));
            }
        }
    }

    public void Add(int scene, int row, int column, double sensor, double reference)
    {
        if (double.IsFinite(sensor + reference))
        {
            ref var sums = ref _sums[scene, nodes.NodeOf(row, column)];
            sums = new(
                sums.Count + 1,
                sums.X + sensor,
                sums.Y + reference,
                sums.XX + (sensor * sensor),
                sums.XY + (sensor * reference),
                sums.YY + (reference * reference));
            Pixels++;
        }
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
