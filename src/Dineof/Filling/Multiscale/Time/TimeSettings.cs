namespace Dineof.Filling.Multiscale.Time;

/// <summary>One variable's step in time, as learnt.</summary>
/// <param name="Model">The covariances.</param>
/// <param name="Trust">What withheld gaps say of them.</param>
internal sealed record TimeSettings(TimeModel Model, TimeTrust Trust)
{
    /// <summary>Which <see cref="StationKriging"/> follows. It is not stored, as tables of stations save no model.</summary>
    public StationModel Stations { get; init; }
}
