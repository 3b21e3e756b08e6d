using Dineof.Eofs;

namespace Dineof.Formats.Eofs;

/// <summary>A figure for each mode or each lead, under the one name that it has in NetCDF, CSV and JSON.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Meaning">What it is.</param>
/// <param name="Units">Its units.</param>
/// <param name="Values">Doubles, ints or bools.</param>
internal sealed record EofColumn(string Name, string Meaning, string? Units, object[] Values)
{
    public static IEnumerable<EofColumn> Spectrum(EofResult result, string? units)
    {
        var (modes, lines) = (result.Modes, result.Spectrum);
        var prefix = result.IsRotated ? "unrotated_" : "";
        yield return Of("eigenvalue", "variance of the weighted data in the mode", units, modes.Select(mode => mode.Variance));
        yield return Of("variance_fraction", "share of the total variance", "1", modes.Select(mode => mode.VarianceFraction));
        if (result.IsRotated)
        {
            yield return Of("unrotated_eigenvalue", "eigenvalue before the rotation", units, lines.Select(line => line.Eigenvalue));
        }

        yield return Of(prefix + "eigenvalue_error", "sampling error by North's rule", units, lines.Select(line => line.NorthError));
        yield return Of(prefix + "north_group", "group of modes whose North errors overlap", null, lines.Select(line => line.Group));
        yield return Of(prefix + "degenerate", "1 where the group holds another mode", null, lines.Select(line => line.IsDegenerate));
        if (lines[0].NoiseLevel is not null)
        {
            yield return Of(
                prefix + "monte_carlo_error", "sampling error by block bootstrap", units, lines.Select(line => line.MonteCarloError ?? 0));
            yield return Of(
                prefix + "noise_level", "95th percentile of the eigenvalue of red noise", units,
                lines.Select(line => line.NoiseLevel ?? 0));
            yield return Of(
                prefix + "significant", "1 up to the first mode under its noise level", null,
                lines.Select(line => line.IsSignificant == true));
        }
    }

    public static IEnumerable<EofColumn> Hindcast(EofForecast forecast)
    {
        const string Relative = ", over the modes' standard deviation";
        var leads = forecast.Hindcast;
        yield return Of("lead", "steps ahead", null, leads.Select(lead => lead.Lead));
        yield return Of("hindcast_cases", "number of hindcasts", null, leads.Select(lead => lead.Cases));
        yield return Of("hindcast_rms", "RMS error of the hindcasts" + Relative, "1", leads.Select(lead => lead.Rms));
        yield return Of("persistence_rms", "RMS error of forecasting no change" + Relative, "1", leads.Select(lead => lead.PersistenceRms));
        yield return Of(
            "climatology_rms", "RMS error of forecasting no anomaly" + Relative, "1", leads.Select(lead => lead.ClimatologyRms));
        yield return Of("skill", "1 - (hindcast_rms / persistence_rms)^2", "1", leads.Select(lead => lead.Skill));
    }

    public static EofColumn Of<T>(string name, string meaning, string? units, IEnumerable<T> values)
        where T : struct => new(name, meaning, units, [.. values.Cast<object>()]);
}
