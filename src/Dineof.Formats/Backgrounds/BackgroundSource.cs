using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Backgrounds;

/// <summary>A climatology or an analysis, read as if it had a series' grid, times and units. NaN is where it does not reach.</summary>
internal sealed class BackgroundSource : ISceneSource
{
    private readonly ISceneSource _maps;
    private readonly BackgroundTimes _times;
    private readonly GridPlaces.Finder _places;
    private readonly Func<float, float> _convert;
    private readonly Transform _transform;

    /// <summary>The maps that the last scene took, on the patch's window. The next scene mostly takes the same.</summary>
    private Dictionary<int, float[]> _recent = [];
    private Patch? _patch;

    private BackgroundSource(ISceneSource maps, string name, SeriesDescription series, Transform transform)
    {
        var own = maps.Description;
        _maps = maps;
        _transform = transform;
        _times = BackgroundTimes.Match(own, series, name);
        _places = GridPlaces.Of(series, own.Grid) ?? throw Refusal.Of(
            name,
            "the background and the data have no coordinates in common. "
            + "Give both latitudes and longitudes, or give the background in the data's projection.");
        _convert = BackgroundUnits.Conversion(own.Units, series.Units, name);
        Files = [.. _times.Shares.SelectMany(share => new[] { share.Before, share.After }).Select(map => own.Scenes[map].Path).Distinct()];
        Description = series with
        {
            Decoding = [$"The background is '{own.Variable}' of {name}, on {own.Grid.Rows} by {own.Grid.Columns} cells: {_times.Reading}."],
            Warnings = _times.Warning is { } warning ? [warning] : [],
        };
    }

    public SeriesDescription Description { get; }

    /// <summary>One for each of the series' levels.</summary>
    public IReadOnlyList<BackgroundSource> Levels { get => field ?? [this]; private set; }

    IReadOnlyList<ISceneSource> ISceneSource.Levels => Levels;

    /// <summary>The name of the background's own variable.</summary>
    public string Variable => _maps.Description.Variable;

    /// <summary>The files that hold the maps that are used.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <param name="spec">A folder, a glob, a file or <c>FILE#VARIABLE</c>.</param>
    /// <param name="levels">The data's levels, each with its transform. A value that this cannot take counts as missing.</param>
    /// <param name="reading">The data's options, of which the level and the handling of broken files apply.</param>
    public static BackgroundSource Open(
        string spec, IReadOnlyList<(SeriesDescription Series, Transform Transform)> levels, ReadOptions reading)
    {
        var maps = SceneSources.Open(
            [spec], new() { Purpose = ReadPurpose.Overlay, Level = reading.Level, OnSkipped = reading.OnSkipped, Threads = 1 });
        try
        {
            var own = maps.Description.Levels;
            var places = levels.Count == 1 || own is not null
                ? LevelMatch.Find(levels[0].Series, own, spec, "background")
                : throw Refusal.Of(
                    spec, $"the background has no levels, and the data has. Give it them, or choose one with {OptionNames.Level}.");
            BackgroundSource[] all =
                [.. levels.Zip(places, (level, place) => new BackgroundSource(maps.Levels[place], spec, level.Series, level.Transform))];
            Array.ForEach(all, level => level.Levels = all);
            return all[0];
        }
        catch
        {
            maps.Dispose();
            throw;
        }
    }

    public void Read(int scene, PixelWindow window, Span<float> into)
    {
        if (_patch?.Window != window)
        {
            _patch = new(window, _places, _maps.Description.Grid);
            _recent = [];
        }

        var share = _times.Shares[scene];
        int[] needed = [share.Before, share.After];
        _recent = needed.Distinct().ToDictionary(map => map, map => _recent.GetValueOrDefault(map) ?? Interpolate(map, _patch));
        var before = _recent[share.Before];
        var after = _recent[share.After];
        for (var pixel = 0; pixel < before.Length; pixel++)
        {
            into[pixel] = share.Mix(before[pixel], after[pixel]);
        }
    }

    public bool[]? ReadSea(PixelWindow window) => null;

    public void Dispose()
    {
        _recent = [];
        _patch = null;
        _maps.Dispose();
    }

    private float[] Interpolate(int map, Patch patch) => patch.Interpolate((part, values) =>
    {
        _maps.Read(map, part, values);
        foreach (ref var value in values[..(part.Rows * part.Columns)])
        {
            value = _convert(value);
            value = double.IsFinite(_transform.Forward(value)) ? value : float.NaN;
        }
    });
}
