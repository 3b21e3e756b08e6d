namespace Dineof.Formats.Model;

/// <summary>One scene's place in time and on disk.</summary>
/// <param name="Path">The file that holds it.</param>
/// <param name="Time">Its time in UTC; null in an undated series.</param>
/// <param name="Day">Days since 1970 in its calendar, or its place in an undated series; strictly rising along the series.</param>
/// <param name="AxisValue">Its time in the units of the series' <see cref="TimeAxis"/>.</param>
internal sealed record SceneInfo(string Path, DateTime? Time, double Day, double AxisValue)
{
    /// <summary>The stretch of time that it stands for, where the input says. In a series, all scenes have one or none has.</summary>
    public ScenePeriod? Period { get; init; }

    /// <summary>Its place in the file, from 0: a band, or an index along the time dimension.</summary>
    public int Index { get; init; }

    /// <summary>How many scenes the file holds, whether or not they are in the series.</summary>
    public int ScenesInFile { get; init; } = 1;

    public Instrument Instrument { get; init; }

    /// <summary>Further scenes of the same time that are averaged with it.</summary>
    public IReadOnlyList<SceneInfo> Duplicates { get; init; } = [];
}
