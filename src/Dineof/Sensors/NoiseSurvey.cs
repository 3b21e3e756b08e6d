using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>
/// Measures how noisy a sensor and the reference each are. Their difference holds the noise of both. Each one's own is what its pixels
/// do not share with their neighbours, and the rest is the sensor's, as it is the reference that a fill stands for.
/// </summary>
internal sealed class NoiseSurvey(int columns)
{
    private readonly Side _sensor = new(columns);
    private readonly Side _reference = new(columns);

    /// <summary>Takes two whole scenes.</summary>
    public void Add(WeighedScene sensor, WeighedScene reference)
    {
        _sensor.Add(sensor, reference.Values);
        _reference.Add(reference, sensor.Values);
    }

    /// <param name="gain">The sensor's.</param>
    /// <param name="difference">The RMS of what is left between them; null where they share no pixels to measure it on.</param>
    public SourceNoises Divide(double gain, double? difference)
    {
        var reference = _reference.Roughness;
        var sensor = gain * gain * _sensor.Roughness;
        if (difference * difference is not { } both)
        {
            return new(Math.Sqrt(reference), Math.Sqrt(sensor), BeyondStated: 0);
        }

        // The sea's own fine detail is rough too, but drops out of the difference.
        reference *= reference + sensor > both ? both / (reference + sensor) : 1;
        var rest = Math.Max(both - (_reference.Stated ?? reference), Math.Min(sensor, both - reference));
        var beyondStated = both - (_reference.Stated ?? reference) - (gain * gain * (_sensor.Stated ?? 0));
        return new(Math.Sqrt(reference), Math.Sqrt(Math.Max(0, rest)), Math.Sqrt(Math.Max(0, beyondStated)));
    }

    private sealed class Side(int columns)
    {
        /// <summary>About so many pixels of a scene are looked at, which is plenty for one number.</summary>
        private const int MostPixels = 20_000;

        private double _roughSquares;
        private long _roughCount;
        private double _statedSquares;
        private long _statedCount;

        /// <summary>The variance of the noise that would make its rows as rough as they are.</summary>
        public double Roughness => _roughCount > 0 ? _roughSquares / _roughCount : 0;

        /// <summary>The mean variance that it states at the shared pixels; null if it states none.</summary>
        public double? Stated => _statedCount > 0 ? _statedSquares / _statedCount : null;

        public void Add(WeighedScene own, ReadOnlySpan<float> other)
        {
            List<float> bends = [];
            var values = own.Values;
            var transform = own.Transform;
            for (var pixel = 1; pixel < values.Length - 1; pixel += (values.Length / MostPixels) | 1)
            {
                if (!transform.Takes(values[pixel]))
                {
                    continue;
                }

                var bend = transform.Forward(values[pixel - 1]) + transform.Forward(values[pixel + 1])
                    - (2 * transform.Forward(values[pixel]));
                if (float.IsFinite((float)bend) && (pixel + 1) % columns > 1)
                {
                    bends.Add((float)bend);
                }

                if (transform.Takes(other[pixel]) && !float.IsNaN(own.Errors[pixel]))
                {
                    _statedSquares += Math.Pow(own.Errors[pixel], 2);
                    _statedCount++;
                }
            }

            // A second difference of noise has 1 + 4 + 1 times its variance.
            var limit = WildDifferences.Deviations * Robust.Deviation(bends);
            foreach (var bend in bends.Where(bend => Math.Abs(bend) <= limit))
            {
                _roughSquares += Math.Pow(bend, 2) / 6;
                _roughCount++;
            }
        }
    }
}
