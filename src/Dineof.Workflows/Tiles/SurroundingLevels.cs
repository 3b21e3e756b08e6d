using Dineof.Tiling;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Tiles;

/// <summary>Looks ever further around a tile that cannot be fitted, until there are enough observations to give it a level.</summary>
internal static class SurroundingLevels
{
    private const int Enough = 200;

    public static SceneLevels Find(InputVariable input, Tile tile, SeaMap map, CancellationToken cancellation)
    {
        for (var area = tile; ;)
        {
            var seen = Measure(input, area, tile.Scenes, map, cancellation);
            var wider = area with { Rows = Widen(area.Rows, map.Rows), Columns = WidenColumns(area.Columns, map) };
            wider = wider != area ? wider : area with { Scenes = Widen(area.Scenes, input.Description.Scenes.Count) };
            if (seen.Count >= Enough || wider == area)
            {
                return seen.Count > 0
                    ? new(seen)
                    : throw Refusal.Of(input.Name, "it has no observations at sea. Check the mask, the quality level and the transform.");
            }

            area = wider;
        }
    }

    private static Stretch WidenColumns(Stretch columns, SeaMap map)
    {
        if (!map.WrapsAround)
        {
            return Widen(columns, map.Columns);
        }

        var length = 3L * columns.Length;
        return length < map.Columns ? new((columns.Start - columns.Length + map.Columns) % map.Columns, (int)length) : new(0, map.Columns);
    }

    private static Stretch Widen(Stretch stretch, int length)
    {
        var start = Math.Max(0, stretch.Start - stretch.Length);
        return new(start, (int)Math.Min(length, (long)stretch.End + stretch.Length) - start);
    }

    private static ObservationSample Measure(InputVariable input, Tile area, Stretch scenes, SeaMap map, CancellationToken cancellation)
    {
        var seen = new ObservationSample(scenes.Length, input.Transform);
        foreach (var piece in area.Pieces(map.Columns))
        {
            var sea = piece.Crop(map.Sea, map.Columns);
            var values = new float[sea.Length];
            var background = new float[input.Background is null ? 0 : sea.Length];
            for (var scene = area.Scenes.Start; scene < area.Scenes.End; scene++)
            {
                cancellation.ThrowIfCancellationRequested();
                input.Source.Read(scene, InputVariable.Window(piece), values);
                input.Background?.Read(scene, InputVariable.Window(piece), background);
                seen.Add(scene - scenes.Start, values, sea, background);
            }
        }

        return seen;
    }
}
