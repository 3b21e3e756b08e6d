namespace Dineof.Workflows;

/// <summary>What an option can change, and so which stored work is lost when it changes; and where it has no use.</summary>
[Flags]
internal enum OptionScope
{
    /// <summary>Where, when or how fast a job runs. It changes no result.</summary>
    Run = 1,

    /// <summary>The observations.</summary>
    Reading = 2,

    /// <summary>The model, and the filled values.</summary>
    Fit = 4,

    /// <summary>How the series is cut.</summary>
    Tile = 8,

    /// <summary>Which further maps are made. A finished tile holds them, but a model does not.</summary>
    Layer = 16,

    /// <summary>Only the files that are written from the finished tiles.</summary>
    Product = 32,

    /// <summary>Added to one of the above: station tables refuse it.</summary>
    OnlyGrids = 64,

    /// <summary>Added to one of the above: it does nothing to gridded scenes.</summary>
    OnlyTables = 128,

    /// <summary>Added to one of the above: it does nothing to a fill from saved modes.</summary>
    OnlyNewModes = 256,
}
