using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>One worker's kriging of the broad and the fine scale through time, a few pixels at once.</summary>
internal sealed class PixelKriging
{
    /// <summary>The model's own variance counts as so many observations of each pixel. A judgement.</summary>
    private const double PriorCount = 10;

    /// <summary>A few pixels are read from every scene, which the hardware cannot foresee. So the next line of each is asked for.</summary>
    private const int PixelsAhead = AlignedFloats.Line;

    private readonly Scales _scales;
    private readonly byte[][] _nearness;
    private readonly int _part;
    private readonly Scale _broad;
    private readonly Scale? _fine;
    private readonly Vector<double>[] _stepsSinceSeen;

    public PixelKriging(Scales scales, byte[][] nearness, int part, TimeModel model)
    {
        var field = scales.Field;
        _scales = scales;
        _nearness = nearness;
        _part = part;
        _broad = new(model.Broad, field, FillNoise.Broad);
        _fine = model.Fine is null ? null : new(model.Fine, field, FillNoise.Fine);
        _stepsSinceSeen = new Vector<double>[field.Count];
    }

    /// <summary>Replaces the broad scale of some pixels by the sum of both scales, as the other scenes predict them.</summary>
    /// <param name="first">The first of <see cref="TimeSeries.Lanes"/> packed pixels.</param>
    /// <param name="spreads">Takes the standard deviation of each prediction's error, by the model.</param>
    /// <param name="varianceFactors">Takes the factor by which each pixel's real errors exceed the model's variance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(int first, ShortFloat[][] spreads, float[] varianceFactors)
    {
        Load(first);
        DiscountLongGaps();
        _broad.Predict();
        _fine?.Predict();
        var squares = new Vector<double>(PriorCount);
        var counts = new Vector<double>(PriorCount);
        var predicted = _scales.Broad.All;
        Span<float> narrowed = stackalloc float[Vector<float>.Count];
        for (var scene = 0; scene < _scales.Field.Count; scene++)
        {
            var prediction = _broad.Predictions[scene] + (_fine?.Predictions[scene] ?? default);
            var variance = _broad.Variances[scene] + (_fine?.Variances[scene] ?? default);
            var miss = _broad.Series.Values[scene] + (_fine?.Series.Values[scene] ?? default) - prediction;
            var isObserved = Vector.Equals(_broad.Series.Noise[scene], Vector<double>.Zero);
            squares += Vector.ConditionalSelect(isObserved, miss * miss / variance, Vector<double>.Zero);
            counts += Vector.ConditionalSelect(isObserved, Vector<double>.One, Vector<double>.Zero);

            Vector.Narrow(prediction, Vector.SquareRoot(variance)).CopyTo(narrowed);
            var intoPredictions = predicted[scene].AsSpan(first, TimeSeries.Lanes);
            var intoSpreads = spreads[scene].AsSpan(first, TimeSeries.Lanes);
            for (var lane = 0; lane < TimeSeries.Lanes; lane++)
            {
                intoPredictions[lane] = narrowed[lane];
                intoSpreads[lane] = new(narrowed[TimeSeries.Lanes + lane]);
            }
        }

        for (var lane = 0; lane < TimeSeries.Lanes; lane++)
        {
            varianceFactors[first + lane] = (float)(squares[lane] / counts[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(int first)
    {
        var broad = _broad.Series;
        var fine = _fine?.Series;
        var scenes = _scales.Field.Values;
        var broadScenes = _scales.Broad.All;
        var levels = _scales.Levels[_part];
        var mean = Widen(_scales.Mean, first);
        var broadNoise = MemoryMarshal.Cast<Vector<double>, double>(broad.Noise.AsSpan());
        var fineNoise = MemoryMarshal.Cast<Vector<double>, double>((fine?.Noise).AsSpan());
        for (var scene = 0; scene < scenes.Length; scene++)
        {
            Panel.Prefetch(scenes[scene], first + PixelsAhead, 1);
            Panel.Prefetch(broadScenes[scene], first + PixelsAhead, 1);
            var nearness = _nearness[scene].AsSpan(first, TimeSeries.Lanes);
            var broadValues = Widen(broadScenes[scene], first);
            broad.Values[scene] = broadValues;
            fine?.Values[scene] = Widen(scenes[scene], first) - mean - new Vector<double>(levels[scene]) - broadValues;
            for (var lane = 0; lane < nearness.Length; lane++)
            {
                broadNoise[(scene * TimeSeries.Lanes) + lane] = _broad.Noise[nearness[lane]];
                if (_fine is not null)
                {
                    fineNoise[(scene * TimeSeries.Lanes) + lane] = _fine.Noise[nearness[lane]];
                }
            }
        }
    }

    /// <summary>
    /// The fills of one pixel's long gap err together, and the more the further they are from its ends. Taken as independent, they would
    /// outvote the observations. So their noise grows with the square of the number of scenes to the pixel's nearest observation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DiscountLongGaps()
    {
        var noise = _broad.Series.Noise;
        var steps = new Vector<double>(noise.Length);
        for (var scene = 0; scene < noise.Length; scene++)
        {
            steps = Step(steps, noise[scene]);
            _stepsSinceSeen[scene] = steps;
        }

        steps = new(noise.Length);
        for (var scene = noise.Length - 1; scene >= 0; scene--)
        {
            steps = Step(steps, noise[scene]);
            var nearest = Vector.MinNative(steps, _stepsSinceSeen[scene]);
            _broad.MultiplyNoise(scene, nearest * nearest);
            _fine?.MultiplyNoise(scene, nearest * nearest);
        }
    }

    /// <summary>The pixels are half of a vector of floats, and a packed map ends with a whole one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Widen(float[] map, int first) => first % Vector<float>.Count == 0
        ? Vector.WidenLower(new Vector<float>(map, first))
        : Vector.WidenUpper(new Vector<float>(map, first - TimeSeries.Lanes));

    private static Vector<double> Step(Vector<double> steps, Vector<double> noise) =>
        Vector.ConditionalSelect(Vector.Equals(noise, Vector<double>.Zero), Vector<double>.Zero, steps + Vector<double>.One);

    private sealed class Scale(TimeCovariance covariance, PackedField packed, Func<double, double[]> noise)
    {
        private readonly KalmanSmoother _smoother = KalmanSmoother.For([covariance], packed.Days);

        /// <summary>For each nearness.</summary>
        public double[] Noise { get; } = noise(covariance.Variogram(packed.MedianStep));

        public TimeSeries Series { get; } = new(packed.Count);

        public Vector<double>[] Predictions { get; } = new Vector<double>[packed.Count];

        public Vector<double>[] Variances { get; } = new Vector<double>[packed.Count];

        public void MultiplyNoise(int scene, Vector<double> factor) =>
            Series.Noise[scene] = Vector.MinNative(Series.Noise[scene] * factor, new(KalmanSmoother.Missing));

        public void Predict() => _smoother.LeaveOneOut(Series, Predictions, Variances);
    }
}
