namespace Dineof.Formats.Reading;

/// <summary>Asks that of several satellites in one input only one be read.</summary>
/// <param name="StepDays">The length of the steps within which their passes would be taken together; 0 for only the same instant.</param>
internal sealed record SatelliteChoice(double StepDays)
{
    /// <summary>The one to read. Null takes that with the most scenes, or all if they never meet.</summary>
    public string? Name { get; init; }

    /// <summary>The files that do not name their satellite go with the reference.</summary>
    public bool IsReference { get; init; } = true;
}
