using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.Ghrsst;

/// <summary>Decides whether a variable is a sea temperature, and on which scale, as GHRSST files are in kelvin.</summary>
internal static class SeaTemperature
{
    /// <summary>Refuses what its description shows not to be a temperature, and warns where the scale is not stated.</summary>
    public static Remark? Check(SeriesDescription series, Transform transform, bool producerSaysSst)
    {
        var path = series.Scenes[0].Path;
        var subject = $"GHRSST files hold sea surface temperature, and '{series.Variable}'";
        var hasUnits = !string.IsNullOrWhiteSpace(series.Units);
        if (hasUnits && TemperatureScales.Parse(series.Units) is null)
        {
            throw Refusal.Of(path, $"{subject} is in {series.Units}. Use {OptionNames.Format} netcdf.");
        }

        if (transform != Transform.None)
        {
            throw Refusal.Of(
                path, $"{subject} is fitted as a logarithm, so its errors are not in kelvin. Use {OptionNames.Transform} none.");
        }

        if (hasUnits)
        {
            return null;
        }

        var names = $"{series.Variable} {series.Attributes.Text("standard_name")} {series.Attributes.Text("long_name")}";
        return producerSaysSst || names.Contains("sst", StringComparison.OrdinalIgnoreCase)
            || names.Contains("temp", StringComparison.OrdinalIgnoreCase)
            ? $"{series.Scenes[0].Path}: '{series.Variable}' has no units, so it is taken as Celsius or kelvin by the size of its values."
            : throw Refusal.Of(
                path,
                $"{subject} has no units or name that says it is one. " +
                $"If it is, say so with {OptionNames.Attributes} {GhrsstProducer.SstTypeAttribute}=SSTblend.");
    }

    /// <summary>The scale of a scene. Files are known that say Celsius and hold kelvin, so between those two the values decide.</summary>
    public static TemperatureScale ScaleOf(ProductVariable variable, int scene, FillLayer layer)
    {
        var (series, mean) = (variable.Description, Mean(variable.Field, scene, layer));
        var scale = TemperatureScales.Parse(series.Units) == TemperatureScale.Fahrenheit
            ? TemperatureScale.Fahrenheit
            : TemperatureScales.BySize(mean) ?? TemperatureScale.Celsius;

        // Wide enough for ice surfaces and shallow lagoons.
        return scale.ToCelsius(mean) is < -50 or > 50
            ? throw Refusal.Of(
                series.Scenes[scene].Path,
                $"'{series.Variable}' averages {mean:G4}, which is not a sea temperature. " +
                $"Check its units, or use {OptionNames.Format} netcdf.")
            : scale;
    }

    private static double Mean(IFilledField field, int scene, FillLayer layer)
    {
        var bands = new RowBands(field.Rows, field.Columns);
        using var buffer = new Rented<float>(bands.Height * field.Columns);
        var (sum, count) = (0.0, 0L);
        for (var band = 0; band < bands.Count; band++)
        {
            var values = buffer.Span[..(bands[band].Rows * field.Columns)];
            field.Read(layer, scene, bands[band].FirstRow, values);
            foreach (var value in values)
            {
                (sum, count) = float.IsFinite(value) ? (sum + value, count + 1) : (sum, count);
            }
        }

        return sum / count;
    }
}
