using System.Numerics;
using Dineof.Scenes;

namespace Dineof.Eofs.Steps;

/// <summary>Forecasts each amplitude by its own autoregression, and tries the same on the end of the record.</summary>
internal static class Forecaster
{
    /// <summary>The fewest hindcasts at the longest lead from which a skill is worth reporting.</summary>
    private const int LeastCases = 4;

    /// <summary>Refuses what cannot be forecast. It needs no modes, so callers can ask before they spend time on them.</summary>
    public static void Check(ComplexForm form, int length, int steps)
    {
        if (form == ComplexForm.Hilbert)
        {
            throw new InvalidInputException(
                "The Hilbert transform looks ahead in time, so its modes cannot be forecast honestly. Use lags.");
        }

        var most = (length / 3) - LeastCases + 1;
        if (steps < 1 || steps > most)
        {
            throw new InvalidInputException(most < 1
                ? $"A forecast needs at least {3 * LeastCases} time steps, so that its skill can be measured, and there are {length}."
                : $"{length} time steps allow a forecast of 1 to {most} steps, whose skill can be measured on their last third, "
                    + $"not of {steps}.");
        }
    }

    /// <param name="pcs">The amplitudes so far.</param>
    /// <param name="steps">How many time steps ahead.</param>
    /// <param name="wasFilled">Whether the analysed data had gaps.</param>
    public static EofForecast Run(PrincipalComponents pcs, int steps, bool wasFilled)
    {
        var model = pcs.Model;
        var days = pcs.Days;
        var length = pcs.Steps;
        Check(model.Layout.Form, length, steps);
        var series = pcs.Amplitudes.Select(mode => Enumerable.Range(0, length).Select(t => model.Layout.At(mode, t)).ToArray())
            .ToArray();
        var fits = series.Select(mode => Autoregression.Fit(mode)).ToArray();
        var future = fits.Zip(series, (fit, past) => fit.Predict(past, steps))
            .Select(values =>
                values.Select(value => value.Real).Concat(values.Select(value => value.Imaginary)).Take(model.Layout.Parts * steps));
        var step = Spacing.UsualStep(days);
        var errors = series.Select(mode => Hindcast(mode, steps)).ToArray();
        var skill = Enumerable.Range(0, steps).Select(lead =>
        {
            double Rms(Func<Squares, double> part) =>
                Math.Sqrt(errors.Select((mode, j) => model.Variances[j] * part(mode[lead])).Sum() / model.Variances.Sum());
            return new HindcastSkill(
                lead + 1, (length / 3) - lead, Rms(each => each.Model), Rms(each => each.Persistence), Rms(each => each.Zero));
        }).ToArray();
        return new(new(model, [.. skill.Select(lead => days[^1] + (lead.Lead * step))], [.. future.Select(values => values.ToArray())]))
        {
            Errors = [.. errors.Select((mode, j) => mode.Select(lead => model.PcScales[j] * Math.Sqrt(lead.Model)).ToArray())],
            Orders = [.. fits.Select(fit => fit.Coefficients.Length)],
            Hindcast = skill,
            Warnings = [.. Spacing.WarnIfUneven(days, "the forecast"), .. Caveats(skill, model.Layout.Lags, wasFilled)],
        };
    }

    private static IEnumerable<string> Caveats(HindcastSkill[] skill, int lags, bool wasFilled)
    {
        var first = Array.FindIndex(skill, lead => !(lead.Rms < Math.Min(lead.PersistenceRms, lead.ClimatologyRms)));
        if (first >= 0)
        {
            var rival = skill[first].PersistenceRms <= skill[first].ClimatologyRms ? "persistence" : "forecasting no anomaly";
            yield return $"At step {first + 1} of the forecast, the hindcasts did no better than {rival}.";
        }

        if (lags > 1)
        {
            yield return "Lagged PCs are smoothed, so their hindcast skill is higher than the skill for the data itself.";
        }

        if (wasFilled)
        {
            yield return "Filled values draw on later observations, so the hindcasts may look better than forecasts will be.";
        }
    }

    /// <summary>For each lead, the mean squared errors of forecasts from every origin in the last third.</summary>
    private static Squares[] Hindcast(Complex[] series, int steps)
    {
        var cases = series.Length / 3;
        var fit = Autoregression.Fit(series.AsSpan(..^cases));
        var errors = new Squares[steps];
        for (var known = series.Length - cases; known < series.Length; known++)
        {
            foreach (var (lead, forecast) in fit.Predict(series.AsSpan(..known), Math.Min(steps, series.Length - known)).Index())
            {
                var truth = series[known + lead];
                var sum = errors[lead];
                var count = cases - lead;
                errors[lead] = new(
                    sum.Model + (Autoregression.Square(forecast - truth) / count),
                    sum.Persistence + (Autoregression.Square(series[known - 1] - truth) / count),
                    sum.Zero + (Autoregression.Square(truth) / count));
            }
        }

        return errors;
    }

    private readonly record struct Squares(double Model, double Persistence, double Zero);
}
