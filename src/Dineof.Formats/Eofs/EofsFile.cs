using Dineof.Eofs;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.Eofs;

/// <summary>
/// Writes an analysis as NetCDF. Beside what people read it holds the preparation, so that <see cref="SavedEofs"/> can rebuild the
/// model exactly. Attributes name the variables that are read back, as names may clash with the input's.
/// </summary>
internal static class EofsFile
{
    public const string FileName = "eofs.nc";
    public const int Version = 1;
    public const string VersionAttribute = "dineof_eofs_version";

    public static void Write(string path, EofResult result, IReadOnlyList<EofSource> sources, Provenance provenance, WriteRun run)
    {
        var (model, layout, terms) = (result.Model, result.Model.Layout, result.Model.Terms);
        var document = new EofDocument("Empirical orthogonal functions", model, sources, provenance);
        DocumentDimension[] stack = layout.Lags == 1
            ? [document.Mode]
            : [document.Mode, document.AddAxis("lag", "steps before the PC's time", layout.Lags, 0)];
        document.AddColumns(document.Mode, EofColumn.Spectrum(result, document.Units.Eigenvalue));
        document.AddPcs(result.Pcs);
        var covariances = sources.Select((_, v) => v < layout.Patterns ? AddPatterns(document, result, v, Suffix(sources, v), stack) : null)
            .ToArray();
        var cycle = terms.Harmonics == 0
            ? null
            : document.AddAxis("seasonal_term", "cos, then sin, of each annual harmonic", 2 * terms.Harmonics, 1);
        var weights = sources.Select((source, v) => AddPreparation(document, model, source, v, Suffix(sources, v), cycle, covariances[v]))
            .ToArray();
        var attributes = Attributes.Empty
            .With("comment", DescribeGaps(result))
            .With(VersionAttribute, Version)
            .With("filled_fraction", result.FilledFraction)
            .With("total_variance", result.TotalVariance)
            .With("scaling", model.Scaling.ToString().ToLowerInvariant())
            .With("complex", layout.Form.ToString().ToLowerInvariant())
            .With("rotation", result.IsRotated ? "varimax" : "none")
            .With("lags", layout.Lags)
            .With("dimensional", model.KeepsUnits ? 1 : 0)
            .With("centered", terms.HasMean ? 1 : 0)
            .With("detrended", terms.HasTrend ? 1 : 0)
            .With("seasonal_harmonics", terms.Harmonics)
            .With("dated", sources[0].IsDated ? 1 : 0)
            .With("origin_day", terms.Origin)
            .With("year_length", terms.YearLength)
            .With("projection_noise", model.Noise)
            .With("weight_variables", string.Join(' ', weights));
        document.Save(path, attributes, run);
    }

    public static string DescribeGaps(EofResult result) => result.FilledFraction > 0
        ? FormattableString.Invariant($"{100 * result.FilledFraction:G3}% of the values were gaps, and were filled first.")
        : "The input had no gaps.";

    /// <summary>The first variable's maps have the plain names.</summary>
    private static string Suffix(IReadOnlyList<EofSource> sources, int variable) =>
        variable == 0 ? "" : "_" + sources[variable].Description.Variable;

    /// <returns>The names of the covariance maps, which are the model's loadings.</returns>
    private static string AddPatterns(EofDocument document, EofResult result, int v, string suffix, DocumentDimension[] stack)
    {
        var (model, lags) = (result.Model, result.Model.Layout.Lags);
        var subject = model.Layout.Form == ComplexForm.Vector ? $"{document.Subject(0)} + i {document.Subject(1)}" : document.Subject(v);
        string[] Add(string name, string meaning, string? units, ValuePart[] parts, Func<EofMode, int, EofValues> map) =>
        [
            .. parts.Select(part => document.AddMaps<double>(
                name + suffix + part.Suffix, v, stack, EofDocument.Named(meaning + part.Label, part.Units ?? units),
                index => part.Of(map(result.Modes[index / lags], index % lags)))),
        ];

        Add("eof", $"EOF of {subject}", document.Units.Pattern(v), ValuePart.All(model), (mode, lag) => mode.Pattern(v, lag));
        var cartesian = ValuePart.Cartesian(model);
        Add("correlation", $"correlation of {subject} with the PC", "1", cartesian, (mode, lag) => mode.Correlation(v, lag));
        var meaning = $"covariance of {subject} with the PC at unit variance";
        return string.Join(' ', Add("covariance", meaning, document.Units.Anomaly(v), cartesian, (mode, lag) => mode.Covariance(v, lag)));
    }

    /// <returns>The name of the map of weights, whose attributes lead to the variable's other maps.</returns>
    private static string AddPreparation(
        EofDocument document, EofModel model, EofSource source, int v, string suffix, DocumentDimension? cycle, string? covariances)
    {
        var (preparation, terms, subject, units) = (model.Layout.Variables[v], model.Terms, document.Subject(v), document.Units.Anomaly(v));
        string Add(string name, string meaning, string? itsUnits, DocumentDimension[] stack, int firstTerm) => document.AddMaps<double>(
            name + suffix, v, stack, EofDocument.Named(meaning, itsUnits),
            index => preparation.Unpack([.. preparation.Coefficients.Select(channel => channel[firstTerm + index])]));

        string?[] removed =
        [
            terms.HasMean ? Add("mean", $"mean of {subject} that was removed", document.Units.Mean(v), [], 0) : null,
            terms.HasTrend
                ? Add("trend", $"trend of {subject} that was removed", units is null || !source.IsDated ? null : $"({units})/day", [], 1)
                : null,
            cycle is null
                ? null
                : Add("seasonal_cycle", $"annual harmonics of {subject} that were removed", units, [cycle], terms.Count - cycle.Length),
        ];
        var attributes = EofDocument.Named($"factor on the anomalies of {subject}: weight and standardisation", null)
            .With("data_units", source.Description.Units)
            .With("transform", preparation.Transform == Transform.Log ? "log10" : "none")
            .With("corners", ModesFile.Corners(source.Description.Grid))
            .With("levels", source.Description.Levels?.Values ?? [])
            .With("removed_variables", terms.HasMean ? string.Join(' ', removed.OfType<string>()) : null)
            .With("covariance_variables", covariances);
        return document.AddMaps<double>("weight" + suffix, v, [], attributes, _ => preparation.Unpack(preparation.Factors));
    }
}
