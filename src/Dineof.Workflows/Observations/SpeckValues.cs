using System.Runtime.InteropServices;
using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Scenes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Observations;

/// <summary>The observations on specks of land. They take no part in a fill, but come out with it, as every observation does.</summary>
/// <param name="scenes">The number of scenes, which have none to begin with.</param>
internal sealed class SpeckValues(int scenes)
{
    private readonly List<(int Pixel, float Value)>?[] _scenes = new List<(int, float)>?[scenes];

    /// <summary>The number of pixels that have any.</summary>
    public int Pixels => _scenes.SelectMany(values => values ?? []).DistinctBy(value => value.Pixel).Count();

    /// <summary>Those of each variable of a fill. The run is told of any.</summary>
    public static List<SpeckValues> LeftBy(FillResult fill, OpenedInputs inputs, JobRun run)
    {
        var variables = (inputs as SceneInputs)?.Variables ?? [];
        List<SpeckValues> specks =
        [
            .. variables.Zip(fill.Variables).ByVariable(level => level.First.Description).SelectMany(levels => InputVariable.Specks(
                levels.ConvertAll(level => level.First), levels.ConvertAll(level => level.Second.Field), run.Cancellation)),
        ];
        if (specks.Sum(own => own.Pixels) is > 0 and var pixels)
        {
            run.Warn(Remark.Of(
                $"Specks within the land, {Words.Count(pixels, "pixel")} in all, are seen too seldom to be sea, and are not filled. "
                + $"{OptionNames.Mask} none fills them."));
        }

        return specks;
    }

    /// <summary>Of a series whose sea was found from its own sightings.</summary>
    public static SpeckValues Of(SceneSeries series, int[] timesSeen)
    {
        var specks = new SpeckValues(series.Count);
        for (var pixel = 0; pixel < timesSeen.Length; pixel++)
        {
            for (var scene = 0; timesSeen[pixel] > 0 && !series.SeaMask[pixel] && scene < series.Count; scene++)
            {
                specks.Add(scene, pixel, series.Scenes[scene][pixel]);
            }
        }

        return specks;
    }

    /// <summary>A fill in tiles never held its series, so this reads it again, at all its levels.</summary>
    public static SpeckValues[] Read(ISceneSource source, IReadOnlyList<IFilledField> filled, CancellationToken cancellation)
    {
        var whole = PixelWindow.Whole(source.Description.Grid);
        var levels = source.Levels.Zip(filled, (level, field) => (Source: level, Land: LandOf(field), Specks: new SpeckValues(field.Count)))
            .ToList();
        var withLand = levels.FindAll(level => level.Land.Contains(true));
        var buffer = new float[withLand.Count > 0 ? Bands.Pixels(whole) : 0];
        foreach (var (scene, part) in withLand.Count > 0 ? source.Parts(whole, 0, filled[0].Count) : [])
        {
            foreach (var (level, land, specks) in withLand)
            {
                cancellation.ThrowIfCancellationRequested();
                var first = part.FirstRow * whole.Columns;
                level.Read(scene, part, buffer.AsSpan(0, Bands.Pixels(part)));
                for (var pixel = first; pixel < first + Bands.Pixels(part); pixel++)
                {
                    specks.Add(scene, pixel, land[pixel] ? buffer[pixel - first] : float.NaN);
                }
            }
        }

        return [.. levels.Select(level => level.Specks)];
    }

    /// <summary>
    /// The filled field with these among its values. Its flags still call them land. Nothing has vetted them, so their error is that of a
    /// usual gap.
    /// </summary>
    public IFilledField AddedTo(FilledSeries filled) => new Field(filled.Field, this, (float)filled.Summary.GapError);

    private static bool[] LandOf(IFilledField filled)
    {
        var status = new PixelStatus[filled.Rows * filled.Columns];
        filled.ReadStatus(0, 0, status);
        return Array.ConvertAll(status, own => (own & PixelStatus.Land) != 0);
    }

    private void Add(int scene, int pixel, float value)
    {
        if (float.IsFinite(value))
        {
            (_scenes[scene] ??= []).Add((pixel, value));
        }
    }

    private sealed class Field(IFilledField fill, SpeckValues specks, float error) : IFilledField
    {
        public int Rows => fill.Rows;

        public int Columns => fill.Columns;

        public int Count => fill.Count;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
        {
            fill.Read(layer, scene, firstRow, into);
            var count = into.Length / Columns * Columns;
            var ofScene = layer is FillLayer.Value or FillLayer.Error ? specks._scenes[scene] : null;
            foreach (var (pixel, value) in CollectionsMarshal.AsSpan(ofScene))
            {
                if (pixel - (firstRow * Columns) is >= 0 and var place && place < count && float.IsNaN(into[place]))
                {
                    into[place] = layer == FillLayer.Value ? value : error;
                }
            }
        }

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => fill.ReadStatus(scene, firstRow, into);
    }
}
