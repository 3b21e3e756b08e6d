using System.Globalization;
using Dineof.Filling;
using Dineof.Formats.Model;
using static Dineof.Formats.Writing.CfAttributes;

namespace Dineof.Formats.Init;

/// <summary>
/// A fill in GHER DINEOF's terms. That program fits anomalies in the data's units, or in standard deviations with <c>norm = 1</c>,
/// and gives its errors, singular values and withheld points in those units.
/// </summary>
internal sealed class InitResults(InitParameters parameters, IReadOnlyList<InitArray> data, FillResult fill, CloudPoints? clouds)
{
    private readonly ModeSet _modes = fill.Model.Modes;

    /// <summary>The error at the withheld points for each mode count tried.</summary>
    public IEnumerable<CvPoint> Curve => fill.CvCurve.Select(point => point with { Rms = point.Rms * ErrorFactor });

    /// <summary>
    /// The pipeline gives a single variable's errors and withheld values in the data's units, even where it was normalised.
    /// </summary>
    private double ErrorFactor => parameters.Options.Normalise && data.Count == 1 ? 1 / _modes.Variables[0].Scale : 1;

    /// <summary>Its singular values are always those of a scaled field.</summary>
    private double SigmaFactor => parameters.Options.Normalise ? 1 : _modes.Variables[0].Scale;

    /// <summary>Every name that a run writes to, which is known before it starts.</summary>
    public static IEnumerable<ArrayName> Targets(InitParameters parameters) => parameters.Results
        .Concat(parameters.Eofs is var (spatial, temporal, sigma) ? [.. spatial, temporal, sigma] : [])
        .Concat(Diagnostic.All.Concat(parameters.HasTextModes ? TextModes.Names : []).Select(name => Diagnostic.In(parameters, name)));

    public IEnumerable<InitResult> Arrays()
    {
        var mode = Counting("mode", _modes.Count);
        foreach (var (index, array) in data.Index())
        {
            var (time, y, x) = array.Axes();
            var (field, patterns) = (fill.Variables[index].Field, _modes.Variables[index].Spatial);
            yield return new(parameters.Results[index], [time, y, x], Kept(array.Attributes), (scene, row, into) =>
            {
                field.Read(FillLayer.Value, scene, row, into);
                MarkLand(into);
            });
            if (parameters.Eofs is { } eofs)
            {
                yield return new(eofs.Spatial[index], [mode, y, x], Named("spatial modes"), (plane, row, into) =>
                {
                    patterns[plane].AsSpan(row * x.Length, into.Length).CopyTo(into);
                    MarkLand(into);
                });
            }
        }

        if (parameters.Eofs is var (_, temporal, sigma))
        {
            yield return Values(
                temporal, [mode, data[0].Axes().Time], "temporal modes", _modes.Temporal.SelectMany(amplitudes => amplitudes));
            yield return Values(sigma, [mode], "singular values", _modes.SingularValues.Select(value => value * SigmaFactor));
        }

        foreach (var diagnostic in Diagnostics(mode))
        {
            yield return diagnostic;
        }
    }

    public IEnumerable<(string Path, IEnumerable<string> Lines)> Texts()
    {
        double mean = parameters.Options.Normalise ? 0 : Array.Find(_modes.Variables[0].Mean, float.IsFinite);
        yield return (Diagnostic.In(parameters, Diagnostic.Retained).Path, [$"{fill.Modes,3}"]);
        yield return (Diagnostic.In(parameters, Diagnostic.Mean).Path, [mean.ToString("0.00000000E+00", CultureInfo.InvariantCulture)]);
        foreach (var (name, lines) in parameters.HasTextModes ? TextModes.Of(_modes, data, SigmaFactor) : [])
        {
            yield return (Diagnostic.In(parameters, name).Path, lines);
        }
    }

    private static Axis Counting(string name, int length) => new(name, length, null, Attributes.Empty);

    private static void MarkLand(Span<float> values)
    {
        foreach (ref var value in values)
        {
            value = float.IsNaN(value) ? InitArray.Missing : value;
        }
    }

    private static InitResult Values(ArrayName name, Axis[] axes, string longName, IEnumerable<double> values)
    {
        float[] all = [.. values.Select(value => (float)value)];
        return new(name, axes, Named(longName), (_, row, into) => all.AsSpan(row * axes[^1].Length, into.Length).CopyTo(into));
    }

    private InitResult[] Diagnostics(Axis mode)
    {
        // Entry k is the error with k modes. Those not tried stay 0, and there is always one more than nev.
        var errors = new double[parameters.Options.MaxModes + 2];
        foreach (var point in Curve)
        {
            errors[point.Modes] = point.Rms;
        }

        var changes = fill.LastPassChanges.Concat(Enumerable.Repeat(-1.0, parameters.Options.MaxRounds - fill.LastPassChanges.Count));
        return
        [
            Vector(Diagnostic.Curve, [.. errors]),
            Vector(Diagnostic.LastPass, [.. changes]),
            Vector(Diagnostic.Observed, Withheld(fill.WithheldValues.Observed)),
            Vector(Diagnostic.Estimated, Withheld(fill.WithheldValues.Estimated)),
            Values(
                Diagnostic.In(parameters, Diagnostic.Variance),
                [mode],
                "variance explained, in percent",
                _modes.VarianceExplained.Select(share => 100 * share)),
            Values(
                Diagnostic.In(parameters, Diagnostic.NetCdfCurve),
                [Counting("modes_tried", errors.Length - 1)],
                "cross-validation error",
                errors[1..]),
        ];

        double[] Withheld(float[] values) => [.. (clouds?.InFileOrder(values) ?? values).Select(value => value * ErrorFactor)];

        InitResult Vector(string name, double[] values) =>
            Values(Diagnostic.In(parameters, name), [Counting("index", values.Length)], name, values);
    }

    /// <summary>The names that GHER DINEOF gives the files in its <c>Output</c> folder.</summary>
    private static class Diagnostic
    {
        public const string Curve = "valc.dat";
        public const string LastPass = "valosclast.dat";
        public const string Observed = "CVpoints_initial.dat";
        public const string Estimated = "CVpoints_best_estimate.dat";
        public const string Variance = "DINEOF_diagnostics.nc#varEx";
        public const string NetCdfCurve = "DINEOF_diagnostics.nc#valc";
        public const string Retained = "neofretained.val";
        public const string Mean = "meandata.val";

        public static readonly string[] All = [Curve, LastPass, Observed, Estimated, Variance, NetCdfCurve, Retained, Mean];

        public static ArrayName In(InitParameters parameters, string name)
        {
            var parsed = ArrayName.Parse(name);
            return parsed with { Text = Path.Combine(parameters.Folder, name), Path = Path.Combine(parameters.Folder, parsed.Path) };
        }
    }
}
