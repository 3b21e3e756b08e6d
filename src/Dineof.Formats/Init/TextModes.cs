using System.Globalization;
using Dineof.Filling;

namespace Dineof.Formats.Init;

/// <summary>The modes as GHER DINEOF 2 and 3 leave them: four text files, with a column for each mode.</summary>
internal static class TextModes
{
    private const string Spatial = "outputEof.lftvec";
    private const string Temporal = "outputEof.rghvec";
    private const string Sigma = "outputEof.vlsng";
    private const string Variance = "outputEof.varEx";

    public static readonly string[] Names = [Spatial, Temporal, Sigma, Variance];

    /// <summary>The lines of each file. Sea points are counted as in <see cref="CloudPoints"/>.</summary>
    public static IEnumerable<(string Name, IEnumerable<string> Lines)> Of(ModeSet modes, IReadOnlyList<InitArray> data, double sigmaFactor)
    {
        var points = data.Zip(modes.Variables).SelectMany(variable =>
            from column in Enumerable.Range(0, variable.First.Columns)
            from row in Enumerable.Range(0, variable.First.Rows)
            let pixel = (row * variable.First.Columns) + column
            where float.IsFinite(variable.Second.Spatial[0][pixel])
            select Line(variable.Second.Spatial.Select(pattern => (double)pattern[pixel])));
        yield return (Spatial, points);
        yield return (Temporal, Enumerable.Range(0, data[0].Planes).Select(scene => Line(modes.Temporal.Select(mode => mode[scene]))));
        yield return (Sigma, modes.SingularValues.Select(value => Line([value * sigmaFactor])));
        yield return (Variance, modes.VarianceExplained.Select(VarianceLine));
    }

    private static string VarianceLine(double share, int mode) =>
        FormattableString.Invariant($"Mode {mode + 1,3} = {100 * share,8:0.0000} %");

    private static string Line(IEnumerable<double> values) =>
        string.Join(' ', values.Select(value => value.ToString("0.0000000E+00", CultureInfo.InvariantCulture)));
}
