using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>Lays the sources of one scene over each other: the reference on top, and each sensor in the gaps of those before it.</summary>
/// <param name="set">The sources.</param>
/// <param name="transform">What is fitted.</param>
/// <param name="hidden">Pixels that are taken out of every source, before any calibration sees them.</param>
internal sealed class SourceMerger(SourceSet set, Transform transform, PixelSet? hidden)
{
    private readonly int _columns = set.Description.Grid.Columns;

    public static PixelWindow Window(Area area) => new(area.FirstRow, area.FirstColumn, area.Rows, area.Columns);

    /// <summary>One source as it is, but a sensor has nothing on land.</summary>
    public void Read(int source, int scene, Area area, Span<float> into)
    {
        set.Read(source, scene, Window(area), into);
        for (var row = area.FirstRow; row < area.EndRow && source > 0 && set.Sea is { } sea; row++)
        {
            for (var column = area.FirstColumn; column < area.EndColumn; column++)
            {
                if (!sea[(row * _columns) + column])
                {
                    into[area.IndexOf(row, column)] = float.NaN;
                }
            }
        }

        foreach (var pixel in hidden?[scene] ?? [])
        {
            var (row, column) = Math.DivRem(pixel, _columns);
            if (row >= area.FirstRow && row < area.EndRow && column >= area.FirstColumn && column < area.EndColumn)
            {
                into[area.IndexOf(row, column)] = float.NaN;
            }
        }
    }

    /// <summary>Merges the reference and the first few sensors, and returns what each of those gave.</summary>
    /// <param name="scene">The scene.</param>
    /// <param name="area">Its part.</param>
    /// <param name="blends">One for each of those sensors; null leaves one out.</param>
    /// <param name="merged">Gets the values.</param>
    /// <param name="seenBy">Gets a bit for each source that saw a pixel, unless it is empty.</param>
    public SensorTally[] Merge(int scene, Area area, IReadOnlyList<SensorBlend?> blends, Span<float> merged, Span<short> seenBy)
    {
        var tallies = new SensorTally[blends.Count];
        Read(0, scene, area, merged);
        seenBy.Clear();
        Mark(0, merged, seenBy);
        using var values = new Rented<float>(blends.Count > 0 ? area.Cells : 0);
        foreach (var (index, blend) in blends.Index())
        {
            if (blend is not null)
            {
                Read(index + 1, scene, area, values.Span);
                Mark(index + 1, values.Span, seenBy);
                tallies[index] = blend.Add(scene, area, values.Span, merged);
            }
        }

        return tallies;
    }

    private void Mark(int source, ReadOnlySpan<float> values, Span<short> seenBy)
    {
        for (var pixel = 0; pixel < seenBy.Length; pixel++)
        {
            seenBy[pixel] |= (short)(transform.Takes(values[pixel]) ? 1 << source : 0);
        }
    }
}
