using Dineof.Scenes;

namespace Dineof.Eofs.Steps;

/// <summary>Checks that variables can be analysed, before any time is spent on filling them.</summary>
internal static class EofInputs
{
    public const int LeastScenes = 3;

    public static void Check(IReadOnlyList<EofVariable> variables, EofOptions options)
    {
        options.Validate();
        Require(variables.Count > 0, "There is no variable to analyse.");
        var series = variables.Select(variable => variable.Data.Series).ToArray();
        var name = variables[0].Data.Name;
        var scenes = series[0].Count;
        SharedTimes.Require([.. variables.Select(variable => (variable.Data.Name, variable.Data.Series))]);
        Require(scenes >= LeastScenes, $"An EOF analysis needs at least {LeastScenes} time steps, and {name} has {scenes}.");
        Require(
            options.Lags <= scenes - LeastScenes + 1,
            $"{options.Lags} lags are too many for the {scenes} time steps of {name}. A third to a half of the series is usual.");
        Require(
            2.0 * options.Lags * series.Sum(each => (double)each.SeaPixels) <= Array.MaxLength,
            $"{options.Lags} lags make the patterns of {name} too large. Take fewer lags, or a smaller region.");
        Require(
            options.Complex != ComplexForm.Vector || (series is [var u, var v] && (u.Rows, u.Columns) == (v.Rows, v.Columns)),
            "A vector analysis needs exactly two variables, u and v, on one grid.");
        foreach (var (variable, weights) in variables)
        {
            var sea = variable.Series.SeaMask;
            Require(
                variable.Series.SeaPixels > 0, $"{variable.Name} has no observation at sea. Check the variable, the mask and the region.");
            if (weights is not null)
            {
                Require(
                    weights.Length == sea.Length, $"There are {weights.Length} weights for the {sea.Length} pixels of {variable.Name}.");
                var wrong = weights.Where((weight, pixel) => sea[pixel] && weight is not (>= 0 and < double.PositiveInfinity)).Count();
                Require(
                    wrong == 0,
                    $"The weights are missing or negative at {wrong} sea pixels of {variable.Name}. Give 0 or more, or mask them.");
            }
        }
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new InvalidInputException(message);
        }
    }
}
