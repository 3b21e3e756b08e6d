using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Tables;

namespace Dineof.Formats.InSitu;

/// <summary>Takes measurements to the scenes' units. Where the two cannot be reconciled beyond doubt, it refuses.</summary>
/// <param name="Convert">A measurement in the scenes' units; NaN if it cannot be a value on its scale.</param>
/// <param name="Note">What is done or assumed, in a plain sentence.</param>
internal sealed record UnitConversion(Func<double, double> Convert, string Note)
{
    /// <summary>Fahrenheit taken for Celsius is off by over 30 degrees in any liquid water; no true difference comes near that.</summary>
    private const double LargestDifference = 25;

    /// <param name="table">The measurements.</param>
    /// <param name="rows">Those that lie on the scenes, at least one.</param>
    /// <param name="given">Their scale, if the user gave it.</param>
    /// <param name="sceneUnits">The scenes' units, if they state any.</param>
    /// <param name="typical">A typical value of the scenes at those places.</param>
    public static UnitConversion Choose(
        InSituTable table, IReadOnlyList<InSituRow> rows, TemperatureScale? given, string? sceneUnits, double typical)
    {
        var stated = given ?? TemperatureScales.Parse(table.Column.Units);
        var median = rows.Select(row => row.Value).Order().ElementAt(rows.Count / 2);
        var scenesHaveUnits = !string.IsNullOrWhiteSpace(sceneUnits);
        if (!(scenesHaveUnits ? TemperatureScales.Parse(sceneUnits) is not null : stated is not null || table.IsNamedAsTemperature))
        {
            return stated is not null
                ? throw OfColumn(
                    table,
                    $"holds temperatures, but the scenes are in {sceneUnits}. Choose another with {OptionNames.InSituColumn}.")
                : !scenesHaveUnits && Math.Abs(Math.Abs(median - typical) - TemperatureScales.ZeroCelsius) < LargestDifference
                ? throw OfColumn(
                    table,
                    $"is near {median:G4} and the scenes near {typical:G4}, like kelvin against Celsius. "
                    + $"Give its scale with {OptionNames.InSituScale}.")
                : new(
                    value => value,
                    $"The measurements ({table.Column.Units ?? "no units"}) are taken to be in the scenes' units "
                    + $"({sceneUnits ?? "none"}).");
        }

        // Files are known that say Celsius and hold kelvin, so the scenes' values are trusted over their label.
        var scenes = (TemperatureScales.Parse(sceneUnits) == TemperatureScale.Fahrenheit ? null : TemperatureScales.BySize(typical))
            ?? throw OfColumn(
                table,
                $"holds temperatures, but the scenes, near {typical:G4}, are in neither kelvin nor Celsius. Convert them.");
        var scale = stated ?? ScaleBySize(rows, table);
        if (!(Math.Abs(scale.ToCelsius(median) - scenes.ToCelsius(typical)) < LargestDifference))
        {
            throw OfColumn(
                table,
                $"is near {median:G4}, which in {scale.Name()} is far from the scenes' {typical:G4} {scenes.Name()}. "
                + $"Give its true scale with {OptionNames.InSituScale}.");
        }

        var offset = scenes == TemperatureScale.Kelvin ? TemperatureScales.ZeroCelsius : 0;
        var note = $"The measurements are in {scale.Name()}{(stated is null ? ", to judge by their size" : "")}"
            + (scale == scenes ? ", as the scenes are." : $", and were converted to the scenes' {scenes.Name()}.");
        return new(value => scale.Allows(value) ? scale.ToCelsius(value) + offset : double.NaN, note);
    }

    private static TemperatureScale ScaleBySize(IReadOnlyList<InSituRow> rows, InSituTable table)
    {
        var kelvin = rows.FirstOrDefault(row => TemperatureScales.BySize(row.Value) == TemperatureScale.Kelvin);
        var celsius = rows.FirstOrDefault(row => TemperatureScales.BySize(row.Value) == TemperatureScale.Celsius);
        return kelvin is null ? TemperatureScale.Celsius
            : celsius is null ? TemperatureScale.Kelvin
            : throw OfColumn(
                table,
                $"mixes kelvin ({kelvin.Value} on line {kelvin.Line}) and Celsius ({celsius.Value} on line {celsius.Line}). "
                + $"Use one scale.");
    }

    private static InvalidInputException OfColumn(InSituTable table, Remark problem) =>
        Refusal.Of(table.Path, $"column {CsvCell.Show(table.Column.Name)} {problem}");
}
