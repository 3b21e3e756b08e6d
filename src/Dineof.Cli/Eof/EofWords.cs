using Dineof.Cli.Terminal;
using Dineof.Eofs;
using Dineof.Formats.Eofs;
using Dineof.Scenes;

namespace Dineof.Cli.Eof;

/// <summary>An analysis in plain words, for the terminal and the report.</summary>
internal static class EofWords
{
    private const int MostLines = 10;

    public static string Scenes(EofSource source) => source.Table is { } table
        ? $"{Words.Count(table.Times.Count, "time step")} at {Words.Count(table.Stations.Count, "station")}"
        : Words.Count(source.Description.Scenes.Count, "scene");

    public static IEnumerable<string> Closing(EofOutcome outcome, TimeSpan time)
    {
        var result = outcome.Result;
        yield return $"Found {Words.Count(result.Modes.Count, "mode")} of {Scenes(outcome.Sources[0])} in {Words.Duration(time)}.";
        yield return EofsFile.DescribeGaps(outcome.Result);
        foreach (var (j, mode) in result.Modes.Take(MostLines).Index())
        {
            var line = result.Spectrum[j];
            string?[] remarks = result.IsRotated ? ["rotated"] :
            [
                line.IsDegenerate ? "may mix with a neighbour" : null,
                line.IsSignificant switch { true => "above noise", false => "not above noise", null => null },
            ];
            yield return string.Join(
                ", ", remarks.Prepend($"  mode {j + 1,2}: {100 * mode.VarianceFraction,4:0.0}% of the variance").OfType<string>());
        }

        foreach (var line in Skill(outcome.Forecast))
        {
            yield return line;
        }
    }

    /// <summary>How the data was prepared and the modes are presented.</summary>
    public static IEnumerable<string> Notes(EofOutcome outcome)
    {
        var (options, model) = (outcome.Options, outcome.Result.Model);
        var place = outcome.Sources[0].Table is null ? "pixel" : "station";
        var logarithms = outcome.Sources.Where((_, v) => model.Layout.Variables[v].Transform == Transform.Log)
            .Select(source => source.Description.Variable)
            .ToList();
        string?[] removed =
            [options.Center ? "mean" : null, options.Detrend ? "trend" : null, model.Terms.Harmonics > 0 ? "seasonal cycle" : null];
        string?[] notes =
        [
            EofsFile.DescribeGaps(outcome.Result),
            logarithms.Count > 0 ? $"The modes are those of log10 of {string.Join(" and ", logarithms)}." : null,
            options.Center ? $"Removed from each {place}: its {string.Join(" and ", removed.OfType<string>())}." : "The mean was left in.",
            options.Standardize ? $"Each {place} was divided by its standard deviation." : null,
            outcome.Settings.IsChanged(EofSettings.Weights)
                ? $"Weights: {string.Join(", ", outcome.Settings.Get(EofSettings.Weights))}."
                : null,
            options.WeightTimeSteps ? "Each time step counts by the time that it stands for." : null,
            model.Layout.Patterns > 1 ? "Each variable was scaled to the same total variance." : null,
            options.Complex == ComplexForm.Vector ? "The variables are the parts of a vector, and a pattern's phase is a direction." : null,
            options.Complex == ComplexForm.Hilbert ? "The modes are Hilbert EOFs: features travel towards falling phase." : null,
            options.Lags > 1 ? $"Each pattern spans {options.Lags} time steps; lag n lies n steps before the date of its PC." : null,
            options.Varimax ? "The modes were rotated by varimax, so North's rule and the noise test do not apply to them." : null,
            options.Scaling switch
            {
                EofScaling.Unit => "Patterns have unit length.",
                EofScaling.Multiplied => "Patterns are multiplied by the root of their eigenvalue.",
                EofScaling.Divided => "Patterns are divided by the root of their eigenvalue.",
                _ => $"Patterns have {(options.Scaling == EofScaling.Rms ? "an RMS" : "a standard deviation")} of 1, "
                    + "and PCs the data's units.",
            },
        ];
        return notes.OfType<string>().Concat(Skill(outcome.Forecast));
    }

    /// <summary>Anomalies that are pure noise also beat persistence, so the skill against no anomaly stands beside it.</summary>
    private static IEnumerable<string> Skill(EofForecast? forecast) =>
        from lead in forecast?.Hindcast ?? []
        where lead.Lead == 1 || lead.Lead == forecast?.Hindcast.Count
        select $"Forecast skill {Words.Count(lead.Lead, "step")} ahead, in {lead.Cases:N0} hindcasts: {lead.Skill:0.00} against "
            + $"persistence, {1 - Math.Pow(lead.Rms / lead.ClimatologyRms, 2):0.00} against no anomaly.";
}
