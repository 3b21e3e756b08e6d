using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Values;

/// <summary>What a series says that it measures, which tells what values it can have.</summary>
/// <param name="Names">All that it is called, its own name first.</param>
/// <param name="Units">Null where it states none.</param>
internal sealed record Measurand(string?[] Names, string? Units)
{
    private static readonly string[] OftenZero = ["rain", "precip", "snow", "ice", "fraction", "cover", "runoff"];

    /// <summary>How its first file is decoded.</summary>
    public Unpacking Unpacking { get; init; } = new(NumberType.Float32);

    public Quantity Quantity { get; } = Quantities.Of(Names);

    public bool IsTemperature => TemperatureScales.Parse(Units) is not null || (HasNoUnits && Quantity.IsTemperature());

    public bool HasNoUnits => string.IsNullOrWhiteSpace(Units);

    /// <summary>True for rain and the like, of which there is often none at all.</summary>
    public bool IsOftenZero =>
        !IsTemperature && Names.Any(name => OftenZero.Any(word => name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true));

    /// <summary>An image's band often has no name, and then its file's stands in.</summary>
    public static Measurand Of(SeriesDescription series)
    {
        var name = SceneFileHeader.IsGeneric(series.Variable) ? Path.GetFileName(series.Scenes[0].Path) : series.Variable;
        return new([name, series.Attributes.Text("standard_name"), series.Attributes.Text("long_name")], series.Units);
    }

    /// <summary>The number that stands in the file for a value.</summary>
    public double Stored(float value)
    {
        var stored = (value - Unpacking.Offset) / Unpacking.Scale;
        if (!Unpacking.Type.IsInteger())
        {
            return double.Parse(FormattableString.Invariant($"{(float)stored:R}"), System.Globalization.CultureInfo.InvariantCulture);
        }

        // Single precision rounds the greatest 32-bit integers up.
        var greatest = Math.Pow(2, (8 * Unpacking.Type.Size()) - (Unpacking.Type.IsSigned() ? 1 : 0)) - 1;
        return Math.Min(Math.Round(stored), greatest) + 0;
    }
}
