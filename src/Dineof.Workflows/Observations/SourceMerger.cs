using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>
/// Lays the sources of one scene over each other: the reference on top, and each sensor in the gaps of those before it. The errors and
/// shifts are those of their combination.
/// </summary>
/// <param name="set">The sources.</param>
/// <param name="transform">What is fitted.</param>
/// <param name="hidden">Pixels that are taken out of every source, before any calibration sees them.</param>
internal sealed class SourceMerger(SourceSet set, Transform transform, PixelSet? hidden)
{
    private readonly int _columns = set.Description.Grid.Columns;

    public static PixelWindow Window(Area area) => new(area.FirstRow, area.FirstColumn, area.Rows, area.Columns);

    /// <summary>One source as it is, but a sensor has nothing on land.</summary>
    public void Read(int source, int scene, Area area, WeighedScene into)
    {
        set.Read(source, scene, Window(area), into);
        for (var row = area.FirstRow; row < area.EndRow && source > 0 && set.Sea is { } sea; row++)
        {
            for (var column = area.FirstColumn; column < area.EndColumn; column++)
            {
                if (!sea[(row * _columns) + column])
                {
                    Remove(into, area.IndexOf(row, column));
                }
            }
        }

        foreach (var pixel in hidden?[scene] ?? [])
        {
            var (row, column) = Math.DivRem(pixel, _columns);
            if (row >= area.FirstRow && row < area.EndRow && column >= area.FirstColumn && column < area.EndColumn)
            {
                Remove(into, area.IndexOf(row, column));
            }
        }
    }

    /// <summary>Merges the reference and the first few sensors, and returns what each of those gave.</summary>
    /// <param name="scene">The scene.</param>
    /// <param name="area">Its part.</param>
    /// <param name="blends">One for each of those sensors; null leaves one out.</param>
    /// <param name="merged">Gets the values, and their errors and shifts if it has room.</param>
    /// <param name="seenBy">Gets a bit for each source that saw a pixel, unless it is empty.</param>
    public SensorTally[] Merge(int scene, Area area, IReadOnlyList<SensorBlend?> blends, WeighedScene merged, Span<short> seenBy)
    {
        var tallies = new SensorTally[blends.Count];
        Read(0, scene, area, merged);
        seenBy.Clear();
        Mark(0, merged.Values, seenBy);
        using var maps = new Rented<float>(blends.Count == 0 ? 0 : area.Cells * (merged.WantsErrors ? WeighedScene.Maps : 1));
        var sensor = merged.WantsErrors ? new WeighedScene(maps.Span, transform) : new(maps.Span);
        foreach (var (index, blend) in blends.Index())
        {
            if (blend is not null)
            {
                Read(index + 1, scene, area, sensor);
                Mark(index + 1, sensor.Values, seenBy);
                tallies[index] = blend.Add(scene, area, sensor, merged);
            }
        }

        return tallies;
    }

    private static void Remove(WeighedScene scene, int pixel)
    {
        if (!float.IsNaN(scene.Values[pixel]))
        {
            scene.Values[pixel] = float.NaN;
            scene.Slice(pixel, 1).ClearErrors();
        }
    }

    private void Mark(int source, ReadOnlySpan<float> values, Span<short> seenBy)
    {
        for (var pixel = 0; pixel < seenBy.Length; pixel++)
        {
            seenBy[pixel] |= (short)(transform.Takes(values[pixel]) ? 1 << source : 0);
        }
    }
}
