namespace Dineof.Formats;

/// <summary>The scale of a temperature.</summary>
public enum TemperatureScale
{
    /// <summary>Water freezes at 0.</summary>
    Celsius,

    /// <summary>Water freezes at 273.15.</summary>
    Kelvin,

    /// <summary>Water freezes at 32.</summary>
    Fahrenheit,
}
