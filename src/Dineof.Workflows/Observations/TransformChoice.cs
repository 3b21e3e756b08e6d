using Dineof.Common;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Values;
using Dineof.Scenes;
using MathNet.Numerics.Statistics;

namespace Dineof.Workflows.Observations;

/// <summary>Chooses what is fitted where the user has not: by the quantity, and then by its values. The limits are judgements.</summary>
internal static class TransformChoice
{
    /// <summary>A concentration with more values that are not positive has been converted, or is mostly noise.</summary>
    private const double MostNotPositive = 0.01;

    /// <summary>Other values must be as skewed as this, and their middle 98% must span such a factor.</summary>
    private const double LeastSkewness = 2, LeastSpan = 10;

    private const int LeastValues = 200;

    public static Transform For(SeriesDescription series) => ReasonForLogarithms(series) is null ? Transform.None : Transform.Log;

    /// <summary>A sentence that says what was chosen and why.</summary>
    public static Remark Describe(SeriesDescription series) => ReasonForLogarithms(series) is { } reason
        ? Remark.Of($"A fill fits the logarithm of '{series.AtLevel(series.Variable)}', as {reason}, so its errors are in log10 units"
            + $"{(series.Levels is null ? "" : " if all levels' are")}. {OptionNames.Transform} none fits the values.")
        : Remark.Of($"A fill fits '{series.Variable}' as it is. {OptionNames.Transform} log fits its logarithm.");

    /// <summary>The warning that some observations have no logarithm. If none has, the variable is refused.</summary>
    public static Remark WithoutLogarithms(string name, long notPositive, long observations)
    {
        Remark advice = $"If the values are logarithms already, or may be 0, give {OptionNames.Transform} none.";
        if (notPositive == observations)
        {
            throw Refusal.Of(name, $"no observation is left, as none is positive and so none has a logarithm. {advice}");
        }

        var share = Words.Percent((double)notPositive / observations, 1);
        return Remark.Of(
            $"{name}: {Words.Count(notPositive)} of {Words.Count(observations, "observation")} ({share}) are zero or negative. "
            + $"They have no logarithm, and are filled like gaps. {advice}");
    }

    private static string? ReasonForLogarithms(SeriesDescription series)
    {
        var measurand = Measurand.Of(series);
        double[] positive = [.. series.SampleValues.Where(value => value > 0).Select(value => (double)value)];
        var notPositive = series.SampleValues.Count - positive.Length;
        var isLogarithm = series.Units?.Trim().ToLowerInvariant() is ['l', 'g' or 'n', '(' or ' ', ..] or ['l', 'o', 'g', ..];
        if (isLogarithm || positive.Length == 0)
        {
            return null;
        }

        if (measurand.Quantity == Quantity.Concentration)
        {
            return notPositive <= MostNotPositive * positive.Length ? "it is a concentration" : null;
        }

        var mayBeSkewed = measurand is { Quantity: Quantity.Unknown, IsTemperature: false, IsOftenZero: false };
        return mayBeSkewed && notPositive == 0 && positive.Length >= LeastValues && IsSkewed(positive) ? "its values are skewed" : null;
    }

    /// <summary>True where the values have a long upper tail, and their logarithms are more even. A few wild ones decide nothing.</summary>
    private static bool IsSkewed(double[] values)
    {
        Array.Sort(values);
        var middle = values[(values.Length / 100)..^(values.Length / 100)];
        var skewness = middle.Skewness();
        return middle[^1] > LeastSpan * middle[0] && skewness > LeastSkewness
            && Math.Abs(middle.Select(Math.Log10).Skewness()) < 0.6 * skewness;
    }
}
