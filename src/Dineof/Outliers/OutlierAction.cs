namespace Dineof.Outliers;

/// <summary>What is done with observations that score as outliers.</summary>
public enum OutlierAction
{
    /// <summary>They are flagged and kept.</summary>
    Flag,

    /// <summary>They are flagged, left out of a second fit, and replaced by its values.</summary>
    Remove,

    /// <summary>Nothing is scored.</summary>
    Off,
}
