using Dineof.Formats.Products;

namespace Dineof.Formats.Backgrounds;

/// <summary>Takes a background's values to the units of the series.</summary>
internal static class BackgroundUnits
{
    /// <summary>Temperatures are converted. Other units must agree, where both are stated.</summary>
    public static Func<float, float> Conversion(string? own, string? wanted, string name)
    {
        if (UnitNames.Agree(own, wanted))
        {
            return value => value;
        }

        if (TemperatureScales.Parse(own) is not { } from || TemperatureScales.Parse(wanted) is not { } to)
        {
            throw Refusal.Of(name, $"the background is in {own}, and the data in {wanted}. Give it in the data's units.");
        }

        var zero = to.ToCelsius(0);
        var degree = to.ToCelsius(1) - zero;
        return value => (float)((from.ToCelsius(value) - zero) / degree);
    }
}
