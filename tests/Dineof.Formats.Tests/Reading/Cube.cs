using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Tests.Reading;

/// <summary>Small synthetic NetCDF files, built up by chained calls.</summary>
internal sealed class Cube
{
    private readonly NetCdfDocument _document = new();
    private readonly List<DocumentDimension> _dimensions = [];
    private readonly double[] _days, _latitudes, _longitudes;

    /// <param name="days">Days since 1 April 2023; null for a file of one scene with no time.</param>
    public Cube(
        double[] days, double[] latitudes = null, double[] longitudes = null, string timeUnits = "days since 2023-04-01",
        string calendar = null)
    {
        (_days, _latitudes, _longitudes) = (days ?? [0], latitudes ?? [10, 11, 12], longitudes ?? [20, 21, 22, 23]);
        (string, double[], string)[] axes =
            [("time", days, timeUnits), ("lat", _latitudes, "degrees_north"), ("lon", _longitudes, "degrees_east")];
        foreach (var (name, values, units) in axes)
        {
            if (values is not null)
            {
                _dimensions.Add(_document.AddDimension(name, values.Length));
                var attributes = Attributes.Empty.With("units", units).With("calendar", name == "time" ? calendar : null);
                _document.Add(name, [_dimensions[^1]], attributes, values);
            }
        }
    }

    /// <summary>A value that tells its own day, latitude and longitude.</summary>
    public static float At(double day, double latitude, double longitude) =>
        (float)((day * 100_000) + (latitude * 1000) + ((longitude + 360) % 360));

    public static SceneSeries Load(string input, ReadOptions options = null)
    {
        using var source = SceneSources.Open([input], options ?? new());
        return SeriesLoader.Load(source);
    }

    public static SeriesDescription Describe(string input, ReadOptions options = null)
    {
        using var source = SceneSources.Open([input], options ?? new());
        return source.Description;
    }

    public static string Refusal(string input, ReadOptions options = null) =>
        Assert.Throws<InvalidInputException>(() => Load(input, options)).Message;

    public Cube With(string name, Func<double, double, double, float> value = null, Attributes attributes = null)
    {
        float[] values =
            [.. from day in _days from latitude in _latitudes from longitude in _longitudes select (value ?? At)(day, latitude, longitude)];
        _document.Add(name, _dimensions, attributes ?? Attributes.Empty, values);
        return this;
    }

    public Cube WithMap(string name, Func<double, double, float> value, Attributes attributes = null)
    {
        float[] values = [.. from latitude in _latitudes from longitude in _longitudes select value(latitude, longitude)];
        _document.Add(name, _dimensions[^2..], attributes ?? Attributes.Empty, values);
        return this;
    }

    public Cube Global(string name, string text)
    {
        _document.Attributes = _document.Attributes.With(name, text);
        return this;
    }

    public string Save(string path, OutputFormat format = OutputFormat.NetCdf3)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        _document.Save(path, format);
        return path;
    }
}
