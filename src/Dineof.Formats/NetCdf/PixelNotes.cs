using System.Buffers;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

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
        _iceFraction = _surfaceFlags is null ? null : Layer("sea_ice_fraction");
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
        if (_surface is null || _surfaceFlags is null)
        {
            return;
        }

        var attributes = _surface.Variable.Attributes;
        var ice = FlagMeanings.Find(attributes, "ice") ?? new(_surfaceFlags.Ice, []);
        var land = FlagMeanings.Land(attributes) ?? new(_surfaceFlags.Land, []) { Unless = _surfaceFlags.Water };
        var flags = ArrayPool<float>.Shared.Rent(into.Length);
        _surface.Read(scene, window, flags.AsSpan(0, into.Length));
        var share = float.NaN;
        var isLand = false;
        for (var i = 0; i < into.Length; i++)
        {
            // Flags come in long runs, so the tests are only repeated where they change.
            if (i == 0 || !flags[i].Equals(flags[i - 1]))
            {
                isLand = land.Holds(flags[i]);
                share = float.IsNaN(flags[i]) ? float.NaN : ice.Holds(flags[i]) ? 1 : 0;
            }

            into[i] = isLand ? float.NaN : into[i] > 0 || float.IsNaN(share) ? into[i] : share;
        }

        ArrayPool<float>.Shared.Return(flags);
    }

    private static float SecondsIn(string? units) => units?.Trim().ToLowerInvariant() switch
    {
        "min" or "minute" or "minutes" => 60,
        "h" or "hour" or "hours" => 3600,
        _ => 1,
    };
}
