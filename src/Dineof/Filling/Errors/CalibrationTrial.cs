namespace Dineof.Filling.Errors;

/// <summary>What one fit with pixels withheld teaches about the errors. It waits for the method's final estimates there.</summary>
/// <param name="truth">The withheld value of each sample.</param>
internal sealed class CalibrationTrial(float[] truth)
{
    public Sample[] Samples { get; } = new Sample[truth.Length];

    /// <summary>Takes the method's value at each sample, and its own estimate of the log of the error if it has one.</summary>
    public void Score(ReadOnlySpan<float> estimates, ReadOnlySpan<float> logErrors = default)
    {
        for (var sample = 0; sample < Samples.Length; sample++)
        {
            Samples[sample].FillError = estimates[sample] - truth[sample];
            if (!logErrors.IsEmpty)
            {
                Samples[sample].Features[(int)ErrorFeature.MethodEstimate] = logErrors[sample];
            }
        }
    }

    /// <summary>One withheld pixel.</summary>
    internal struct Sample
    {
        /// <summary>The variable's number.</summary>
        public int Part;

        /// <summary>Whether all of its scene was withheld.</summary>
        public bool InEmptyScene;

        /// <summary>A value for each <see cref="ErrorFeature"/>.</summary>
        public SpreadSample.Features Features;

        /// <summary>The OI analysis less the truth, and the method's fill less the truth.</summary>
        public float OiError, FillError;

        /// <summary>An error with some of the features, in the order given.</summary>
        public readonly SpreadSample ForRegression(float error, ErrorFeature[] features)
        {
            var chosen = default(SpreadSample.Features);
            for (var column = 0; column < features.Length; column++)
            {
                chosen[column] = Features[(int)features[column]];
            }

            return new(chosen, error);
        }
    }
}
