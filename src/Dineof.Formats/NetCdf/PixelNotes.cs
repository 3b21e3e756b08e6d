using System.Numerics.Tensors;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads when each pixel of a variable was seen, and whether it was under ice.</summary>
internal sealed class PixelNotes
{
    private readonly SceneVariable? _delays;
    private readonly StoredVariable? _lineClock;
    private readonly SceneVariable? _iceFraction;
    private readonly SceneVariable? _surface;
    private readonly SurfaceFlags? _surfaceFlags;
    private readonly NetCdfFile _file;

    public PixelNotes(NetCdfFile file, StoredVariable main, SceneDimensions dimensions, IEnumerable<Product> products, bool isGridded)
    {
        SceneVariable? Layer(string? name) => name is null ? null : SceneVariable.On(file.FindNear(main, name), dimensions);
        _file = file;
        _delays = Layer("sst_dtime");

        // NASA's level 2 gives each scan line's milliseconds of the day.
        _lineClock = isGridded && file.Find("scan_line_attributes/msec") is { Type: not null, Dimensions: [var along] } clock
            && along == dimensions.Y && FileTimes.Coverage(file.Attributes).Start is not null ? clock : null;
        _surfaceFlags = products.Where(product => product.Covers(main.Name, main.Attributes.Text("standard_name")))
            .Select(product => product.Flags).FirstOrDefault(flags => flags is not null);
        _surface = Layer(_surfaceFlags?.Variable);
        var fraction =
            file.Variables.FirstOrDefault(other => other != main && other.Attributes.Text("standard_name") == "sea_ice_area_fraction");
        _iceFraction = main.Name == "sea_ice_fraction" ? null : Layer("sea_ice_fraction") ?? SceneVariable.On(fraction, dimensions);
    }

    public PixelLayers Layers =>
        (_delays is not null || _lineClock is not null ? PixelLayers.Seconds : 0)
        | ((_iceFraction ?? _surface) is null ? 0 : PixelLayers.Ice);

    /// <summary>Seconds after the scene's time. The lines of a NASA granule count from its start.</summary>
    public void ReadSeconds(int scene, PixelWindow window, Span<float> into)
    {
        if (_delays is not null)
        {
            // Producers leave a valid range of a few hours on files that span a day.
            _delays.DecodedBy(_delays.Variable.Unpacking.WithoutRange()).Read(scene, window, into);
            var unit = SecondsIn(_delays.Variable.Attributes.Text("units"));
            foreach (ref var delay in unit == 1 ? [] : into)
            {
                delay *= unit;
            }

            return;
        }

        var start = FileTimes.Coverage(_file.Attributes).Start.GetValueOrDefault().TimeOfDay.TotalSeconds;
        var clock = _lineClock?.ReadDoubles() ?? [];
        for (var row = 0; row < window.Rows; row++)
        {
            var seconds = Math.IEEERemainder((clock[window.FirstRow + row] / 1000) - start, TimeSpan.SecondsPerDay);
            into.Slice(row * window.Columns, window.Columns).Fill((float)seconds);
        }
    }

    /// <summary>The file's ice fraction. Where that is missing or 0, a pixel that is flagged as ice counts as all ice.</summary>
    public void ReadIce(int scene, PixelWindow window, Span<float> into)
    {
        into.Fill(float.NaN);
        _iceFraction?.Read(scene, window, into);

        // OISST calls its fractions "%", but also says that none is above 1.
        if (_iceFraction?.Variable is { } stored && stored.Attributes.Text("units")?.Trim() is "%" or "percent"
            && ValidRange.Of(stored.Unpacking).Highest > 2)
        {
            TensorPrimitives.Divide(into, 100, into);
        }

        if (_surface is null || _surfaceFlags is null)
        {
            return;
        }

        var attributes = _surface.Variable.Attributes;
        var ice = FlagMeanings.Find(attributes, "ice") ?? new(_surfaceFlags.Ice, []);
        var land = FlagMeanings.Land(attributes) ?? new(_surfaceFlags.Land, []) { Unless = _surfaceFlags.Water };
        using var flags = new Rented<float>(into.Length);
        _surface.Read(scene, window, flags.Span);
        for (int start = 0, length; start < into.Length; start += length)
        {
            length = Runs.LengthAt<float>(flags.Span, start);
            var flag = flags.Array[start];
            var run = into.Slice(start, length);
            var share = land.Holds(flag) || float.IsNaN(flag) ? float.NaN : ice.Holds(flag) ? 1 : 0;
            if (_iceFraction is null || land.Holds(flag))
            {
                run.Fill(share);
                continue;
            }

            foreach (ref var fraction in float.IsNaN(share) ? [] : run)
            {
                fraction = fraction > 0 ? fraction : share;
            }
        }
    }

    private static float SecondsIn(string? units) => units?.Trim().Split(' ')[0].ToLowerInvariant() switch
    {
        "ns" or "nanosecond" or "nanoseconds" => 1e-9f,
        "us" or "microsecond" or "microseconds" => 1e-6f,
        "ms" or "millisecond" or "milliseconds" => 1e-3f,
        "min" or "minute" or "minutes" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86_400,
        _ => 1,
    };
}
