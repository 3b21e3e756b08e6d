namespace Dineof.Outliers;

/// <summary>What is done with observations that score as outliers.</summary>
public enum OutlierAction
{
    /// <summary>They are flagged and kept in the output. They steer no fill of a grid by the multiscale method.</summary>
    Flag,

    /// <summary>They are flagged, and replaced by a fill that has not seen them.</summary>
    Remove,

    /// <summary>Nothing is scored, and every observation is believed.</summary>
    Off,
}
