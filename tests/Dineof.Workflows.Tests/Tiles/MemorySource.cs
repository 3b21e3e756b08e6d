using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Workflows.Tests.Tiles;

/// <summary>A series in memory that keeps count of what is read from it.</summary>
internal sealed class MemorySource(SceneSeries series, bool hasMask = true, bool southFirst = false) : ISceneSource
{
    public SeriesDescription Description { get; } = new()
    {
        Format = SourceFormat.NetCdf4,
        Variable = "sst",
        Attributes = Attributes.Empty,
        GlobalAttributes = Attributes.Empty,
        Grid = new(
            new("y", series.Rows, [.. Enumerable.Range(0, series.Rows).Select(row => southFirst ? row : -1.0 * row)], Attributes.Empty),
            new("x", series.Columns, series.WrapsAround ? Longitudes(series.Columns) : null, Attributes.Empty))
        {
            IsGeographic = series.WrapsAround,
        },
        Time = new("time", Attributes.Empty),
        Scenes = [.. series.Days.Select(day => new SceneInfo("memory.nc", null, day, day))],
    };

    public List<PixelWindow> Reads { get; } = [];

    public Action BeforeRead { get; set; }

    public void Read(int scene, PixelWindow window, Span<float> into)
    {
        BeforeRead?.Invoke();
        Reads.Add(window);
        Crop(series.Scenes[scene], window).CopyTo(into);
    }

    public bool[] ReadSea(PixelWindow window) => hasMask ? Crop(series.SeaMask, window) : null;

    public void Dispose()
    {
    }

    private static double[] Longitudes(int columns) => [.. Enumerable.Range(0, columns).Select(column => 360.0 * column / columns)];

    private T[] Crop<T>(T[] map, PixelWindow window) =>
        [.. Enumerable.Range(window.FirstRow, window.Rows)
            .SelectMany(row => map.Skip((row * series.Columns) + window.FirstColumn).Take(window.Columns))];
}
