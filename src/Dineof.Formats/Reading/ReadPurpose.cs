namespace Dineof.Formats.Reading;

internal enum ReadPurpose
{
    /// <summary>Observations to work on.</summary>
    Data,

    /// <summary>Observations to describe. Scenes that share a time are all kept, with a warning.</summary>
    Inspection,

    /// <summary>A mask or a map that is laid over a series. No product rule applies to it.</summary>
    Overlay,

    /// <summary>The flags that grade another file's pixels. No product rule applies to them either.</summary>
    Quality,
}
