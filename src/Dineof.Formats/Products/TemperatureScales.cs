namespace Dineof.Formats.Products;

/// <summary>Recognises and converts temperatures.</summary>
internal static class TemperatureScales
{
    public const double ZeroCelsius = 273.15;

    /// <summary>The scale that units name, in any usual spelling; null for other units.</summary>
    public static TemperatureScale? Parse(string? units) =>
        VariableNames.Key(units ?? "").Replace("degrees", "").Replace("degree", "").Replace("deg", "").TrimStart('o', 'º') switch
        {
            "c" or "celsius" or "centigrade" => TemperatureScale.Celsius,
            "k" or "kelvin" or "kelvins" => TemperatureScale.Kelvin,
            "f" or "fahrenheit" => TemperatureScale.Fahrenheit,
            _ => null,
        };

    /// <summary>
    /// Whether a value is in kelvin or Celsius, whose ranges at the Earth's surface lie far apart; null if it is in neither.
    /// </summary>
    public static TemperatureScale? BySize(double value) =>
        TemperatureScale.Celsius.Allows(value) ? TemperatureScale.Celsius
            : TemperatureScale.Kelvin.Allows(value) ? TemperatureScale.Kelvin : null;

    /// <summary>True for a temperature that the Earth's surface can have.</summary>
    public static bool Allows(this TemperatureScale scale, double value) => scale.ToCelsius(value) is > -95 and < 90;

    public static double ToCelsius(this TemperatureScale scale, double value) => scale switch
    {
        TemperatureScale.Kelvin => value - ZeroCelsius,
        TemperatureScale.Fahrenheit => (value - 32) / 1.8,
        _ => value,
    };

    public static string Name(this TemperatureScale scale) => scale == TemperatureScale.Kelvin ? "kelvin" : scale.ToString();
}
