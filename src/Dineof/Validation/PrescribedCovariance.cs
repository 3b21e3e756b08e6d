namespace Dineof.Validation;

/// <summary>The covariance σ² exp(-distance/Length - |Δt|/Days), with σ² the variance of the observed anomalies.</summary>
internal sealed record PrescribedCovariance
{
    /// <summary>In pixels.</summary>
    public double Length { get; init; } = 30;

    /// <summary>Null takes two median time steps.</summary>
    public double? Days { get; init; }

    /// <summary>The variance of the observations' noise, as a share of σ².</summary>
    public double Noise { get; init; } = 0.05;
}
