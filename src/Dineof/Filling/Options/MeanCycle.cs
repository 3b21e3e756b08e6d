namespace Dineof.Filling;

/// <summary>The mean cycle that the multiscale method fits, as two harmonics at each pixel.</summary>
public enum MeanCycle
{
    /// <summary>The day or the year, where the series is long enough and withheld scenes favour it.</summary>
    Auto,

    /// <summary>No cycle.</summary>
    None,

    /// <summary>A period of one day.</summary>
    Day,

    /// <summary>A period of 365.25 days.</summary>
    Year,
}
