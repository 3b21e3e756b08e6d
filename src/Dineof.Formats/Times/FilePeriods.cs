namespace Dineof.Formats.Times;

/// <summary>The stretches of time that one file's scenes stand for. Each scene has two entries, its start and its end.</summary>
/// <param name="Days">In days since 1970 in the file's calendar.</param>
/// <param name="Values">In the units of the file's time coordinate; null where they come from its coverage attributes.</param>
internal sealed record FilePeriods(double[] Days, double[]? Values)
{
    public bool IsClimatology { get; init; }
}
