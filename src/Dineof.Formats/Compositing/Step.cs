namespace Dineof.Formats.Compositing;

/// <summary>One scene of a composite. Times are in seconds since 1970.</summary>
/// <param name="Time">Its own time.</param>
/// <param name="Start">It takes the pixels from this time on.</param>
/// <param name="End">And up to just before this one.</param>
/// <param name="Passes">The passes that may have such pixels.</param>
internal sealed record Step(double Time, double Start, double End, int[] Passes)
{
    /// <summary>One that takes its passes whole, whenever their pixels were seen.</summary>
    public static Step Of(double time, int[] passes) => new(time, double.NegativeInfinity, double.PositiveInfinity, passes);
}
