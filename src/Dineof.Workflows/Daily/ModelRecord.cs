namespace Dineof.Workflows.Daily;

/// <summary>Describes the file that holds the modes, the chosen settings and the error calibration.</summary>
/// <param name="Fitted">The last day of its window.</param>
/// <param name="Setup">The fingerprint of the settings and grids that it suits.</param>
/// <param name="Scenes">The fingerprint of the days and the newest scenes of the run that fitted it.</param>
/// <param name="Checksum">The file's.</param>
/// <param name="CvRms">Its cross-validation error.</param>
internal sealed record ModelRecord(DateOnly Fitted, string Setup, string Scenes, string Checksum, double? CvRms)
{
    /// <summary>The fingerprint of the kept sea that it suits; null where none was kept.</summary>
    public string? Sea { get; init; }
}
