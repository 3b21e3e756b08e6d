using Dineof.Common;
using Dineof.Eofs;
using Dineof.Formats.Eofs;
using Dineof.Scenes;

namespace Dineof.Workflows.Eof;

/// <summary>An analysis in plain words, for the report and the summary.</summary>
internal static class EofNotes
{
    /// <summary>How the data was prepared and the modes are presented.</summary>
    public static IEnumerable<string> Of(FinishedAnalysis analysis)
    {
        var (options, model) = (analysis.Options, analysis.Result.Model);
        var place = analysis.Sources[0].Table is null ? "pixel" : "station";
        var logarithms = analysis.Sources.Where((_, v) => model.Layout.Variables[v].Transform == Transform.Log)
            .Select(source => source.Description.Variable)
            .ToList();
        string?[] removed =
            [options.Center ? "mean" : null, options.Detrend ? "trend" : null, model.Terms.Harmonics > 0 ? "seasonal cycle" : null];
        string?[] notes =
        [
            EofsFile.DescribeGaps(analysis.Result),
            logarithms.Count > 0 ? $"The modes are those of log10 of {string.Join(" and ", logarithms)}." : null,
            options.Center ? $"Removed from each {place}: its {string.Join(" and ", removed.OfType<string>())}." : "The mean was left in.",
            options.Standardize ? $"Each {place} was divided by its standard deviation." : null,
            analysis.Weights.Any(weighting => weighting != Weighting.None)
                ? $"Weights: {string.Join(", ", analysis.Weights.Select(weighting => weighting.Name))}."
                : null,
            analysis.Sources.Any(source => source.Description.Levels is not null) && !options.Standardize
                ? "A pattern spans all the levels, each of which counts by its own variance."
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
        return notes.OfType<string>().Concat(Skill(analysis.Forecast));
    }

    /// <summary>Anomalies that are pure noise also beat persistence, so the skill against no anomaly stands beside it.</summary>
    public static IEnumerable<string> Skill(EofForecast? forecast) =>
        from lead in forecast?.Hindcast ?? []
        where lead.Lead == 1 || lead.Lead == forecast?.Hindcast.Count
        select $"Forecast skill {Words.Count(lead.Lead, "step")} ahead, in {lead.Cases:N0} hindcasts: {lead.Skill:0.00} against "
            + $"persistence, {1 - Math.Pow(lead.Rms / lead.ClimatologyRms, 2):0.00} against no anomaly.";
}
