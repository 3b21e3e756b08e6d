using System.Numerics;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// Kriges series in time, at a cost that is linear in their length: a Kalman filter forwards, and a smoother back. It takes a few
/// pixels at once, one in each lane of its vectors. One instance serves one thread.
/// </summary>
internal abstract class KalmanSmoother
{
    /// <summary>The noise of a value that is missing: so large that the value counts for nothing, yet no digits are lost.</summary>
    public const double Missing = 1e6;

    protected KalmanSmoother(TimeCovariance[] covariances, IReadOnlyList<double> days, KalmanSmoother? spent)
    {
        Prior = InLanes(covariances, covariance => covariance.Prior());
        Nugget = new(covariances[^1].Nugget);
        for (var lane = 0; lane < covariances.Length; lane++)
        {
            Nugget = Nugget.WithElement(lane, covariances[lane].Nugget);
        }

        Transitions = spent?.Transitions ?? new Square[days.Count][];
        var lastStep = double.NaN;
        for (var scene = 0; scene < days.Count; scene++)
        {
            var step = scene == 0 ? 0 : Math.Abs(days[scene] - days[scene - 1]);
            Transitions[scene] = step == lastStep ? Transitions[scene - 1] : TransitionOver(covariances, step);
            lastStep = step;
        }

        Gains = spent?.Gains ?? new(days.Count * Prior.Length);
        Innovations = spent?.Innovations ?? new Vector<double>[days.Count];
        Precisions = spent?.Precisions ?? new Vector<double>[days.Count];
    }

    protected Vector<double> Nugget { get; }

    /// <summary>For each process, the covariance of its state before anything is seen.</summary>
    protected Square[] Prior { get; }

    /// <summary>For each scene and process, from the scene before.</summary>
    protected Square[][] Transitions { get; }

    /// <summary>The filter leaves this and the next two for the smoother: the Kalman gain for each scene and process.</summary>
    protected AlignedArray<Pair> Gains { get; }

    /// <summary>Each value less its prediction from the earlier ones.</summary>
    protected Vector<double>[] Innovations { get; }

    /// <summary>The inverse of each innovation's variance.</summary>
    protected Vector<double>[] Precisions { get; }

    /// <param name="covariances">One model for all lanes, or one for each of the first lanes. All have the same cycle.</param>
    /// <param name="days">The series' times.</param>
    /// <param name="spent">A smoother of the same times and cycle that is no longer needed, whose arrays this one takes over.</param>
    public static KalmanSmoother For(TimeCovariance[] covariances, IReadOnlyList<double> days, KalmanSmoother? spent = null) =>
        covariances[0].HasCycle ? new BlockSmoother(covariances, days, spent) : new AcyclicSmoother(covariances, days, spent);

    /// <summary>Minus twice the log of each series' likelihood, less a constant.</summary>
    public Vector<double> Deviance(TimeSeries series)
    {
        Filter(series);

        // Logarithms are slow. Precisions lie within about 1e-7 and 1e8, so eight fit in one product.
        const int PerLogarithm = 8;
        var sum = Vector<double>.Zero;
        var product = Vector<double>.One;
        for (var scene = 0; scene < Innovations.Length; scene++)
        {
            sum += Innovations[scene] * Innovations[scene] * Precisions[scene];
            product *= Precisions[scene];
            if (scene % PerLogarithm == 0)
            {
                sum -= Vector.Log(product);
                product = Vector<double>.One;
            }
        }

        return sum - Vector.Log(product);
    }

    /// <summary>Predicts each value from all the others, and gives the variance of that prediction's error, without the noise.</summary>
    public abstract void LeaveOneOut(TimeSeries series, Span<Vector<double>> predictions, Span<Vector<double>> variances);

    /// <summary>Goes forwards, and writes the gains, the innovations and their precisions.</summary>
    protected abstract void Filter(TimeSeries series);

    private static Square[] TransitionOver(TimeCovariance[] covariances, double days) =>
        InLanes(covariances, covariance => covariance.Transition(days));

    private static Square[] InLanes(TimeCovariance[] covariances, Converter<TimeCovariance, Square[]> matricesOf)
    {
        var matrices = Array.ConvertAll(covariances, matricesOf);
        return matrices is [var ofAll]
            ? ofAll
            : [.. matrices[0].Select((_, state) => Square.OfLanes(Array.ConvertAll(matrices, ofLane => ofLane[state])))];
    }
}
