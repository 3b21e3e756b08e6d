namespace Dineof.Filling.Multiscale.Stations;

/// <summary>How stations get their second estimate. Each model starts from the estimate of the one before.</summary>
internal enum StationModel
{
    /// <summary>As the pixels of a grid do: all share one level and one covariance.</summary>
    Shared,

    /// <summary>Each from its own series, with its own covariance.</summary>
    Alone,

    /// <summary>The same for what its partners do not explain.</summary>
    WithPartners,
}
