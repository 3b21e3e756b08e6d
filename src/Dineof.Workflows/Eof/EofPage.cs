using Dineof.Eofs;
using Dineof.Reports;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Eof;

/// <summary>Restates an analysis in the report's terms.</summary>
internal static class EofPage
{
    public static EofReportInput Of(FinishedAnalysis analysis, JobRun run)
    {
        var result = analysis.Result;
        var pcs = result.Modes.Select((_, mode) => result.Pcs[mode]).ToList();
        var spectrum = result.IsRotated
            ? result.Modes.Select(mode => new SpectrumPoint(mode.VarianceFraction, 0))
            : result.Spectrum.Select(line => new SpectrumPoint(line.VarianceFraction, line.NorthError / result.TotalVariance)
            {
                NoiseLevel = line.NoiseLevel / result.TotalVariance,
                IsDegenerate = line.IsDegenerate,
            });
        return new(
            ReportInputs.Run(run),
            ReportInputs.Times(analysis.Sources[0].Description),
            [.. Enumerable.Range(0, result.Model.Layout.Patterns).SelectMany(variable => Patterns(analysis, variable))],
            pcs.ConvertAll(pc => pc.Real),
            [.. spectrum])
        {
            AmplitudeUnits = analysis.Units.Pc,
            ImaginaryAmplitudes = pcs[0].Imaginary is null ? null : [.. pcs.Select(pc => pc.Imaginary ?? [])],
            Notes = [.. EofNotes.Of(analysis)],
        };
    }

    /// <summary>
    /// A lagged pattern is shown at its last, middle and first lag, in the order of time; that of one series, at all its lags.
    /// </summary>
    private static IEnumerable<EofPatterns> Patterns(FinishedAnalysis analysis, int v)
    {
        var (source, layout) = (analysis.Sources[v], analysis.Result.Model.Layout);
        var plain = ReportInputs.Variable(source.Description);
        var variable = plain with
        {
            Name = layout.Form == ComplexForm.Vector ? $"{plain.Name} + i {analysis.Sources[1].Description.Variable}" : plain.Name,
            LongName = layout.Form == ComplexForm.Vector ? null : plain.LongName,
            Units = analysis.Units.Pattern(v),
            Domain = source.Table is { } table ? new StationDomain(table.Stations) : plain.Domain,
        };
        if (source.Description is { Levels: not null, Grid: var grid } series)
        {
            var pixels = grid.Rows * grid.Columns;
            var withSea = layout.Variables[v].Pixels.Select(pixel => pixel / pixels).Distinct().ToList();
            return ReportInputs.ShownLevels(withSea, layout.Patterns).Select(level => Of(
                ReportInputs.AtLevel(variable, series with { Level = level }), analysis.Result, mode => [mode.Pattern(v, lag: 0)],
                (level * pixels)..((level + 1) * pixels)));
        }

        if (layout.Lags > 1 && layout.Variables[v] is { Rows: 1, Columns: 1 })
        {
            var lags = Enumerable.Range(0, layout.Lags).Reverse().ToList();
            var domain = new StationDomain(lags.ConvertAll(lag => $"lag {lag}"));
            return [Of(variable with { Domain = domain }, analysis.Result, mode => lags.Select(lag => mode.Pattern(v, lag)))];
        }

        return new[] { layout.Lags - 1, layout.Lags / 2, 0 }.Distinct()
            .Select(lag => Of(variable, analysis.Result, mode => [mode.Pattern(v, lag)]) with { Lag = layout.Lags == 1 ? null : lag });
    }

    private static EofPatterns Of(
        ReportVariable variable, EofResult result, Func<EofMode, IEnumerable<EofValues>> pieces, Range? shown = null)
    {
        float[][] Maps(Func<EofValues, double[]> part) =>
            [.. result.Modes.Select(mode => pieces(mode).SelectMany(part).Take(shown ?? ..).Select(value => (float)value).ToArray())];
        return result.Model.Layout.Parts == 1
            ? new(variable, Maps(values => values.Real))
            : new(variable, Maps(values => values.Amplitude())) { Phases = Maps(values => values.Phase()) };
    }
}
