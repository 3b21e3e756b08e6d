namespace Dineof.Filling.Multiscale.Time;

/// <summary>What withheld gaps say of one variable's model of time.</summary>
/// <param name="Weights">For each kind of gap, how far the fill moves towards the model's estimate, from 0 to 1.</param>
/// <param name="CloudErrorLeft">The RMS error under ordinary clouds after that move, as a share of the one before.</param>
/// <param name="ErrorFactor">The real errors in lasting gaps and empty scenes, over those that the model expects.</param>
internal sealed record TimeTrust(GapKinds Weights, double CloudErrorLeft, double ErrorFactor)
{
    /// <summary>Where nothing could be withheld, the model serves the gaps that the modes cannot, with its own errors.</summary>
    public static TimeTrust Untested { get; } = new(new(Edge: 0, Deep: 0, Lasting: 1, Empty: 1), 1, 1);
}
