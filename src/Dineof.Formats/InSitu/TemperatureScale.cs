namespace Dineof.Formats.InSitu;

internal enum TemperatureScale
{
    Celsius,
    Kelvin,
    Fahrenheit,
}
