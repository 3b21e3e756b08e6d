using System.Runtime.CompilerServices;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Counts what a series holds, in one pass that keeps no scene in memory.</summary>
internal sealed class SeriesCensus
{
    private double _sum;

    private SeriesCensus(int scenes) => Usable = new long[scenes];

    /// <summary>The decoded values that are not missing, before any mask or quality rule.</summary>
    public long Observed { get; private set; }

    /// <summary>Of those values; NaN where there are none.</summary>
    public double Mean => _sum / Observed;

    public float Minimum { get; private set; } = float.PositiveInfinity;

    public float Maximum { get; private set; } = float.NegativeInfinity;

    public long SeaPixels { get; private set; }

    /// <summary>The most that a fill takes for sea. In a single scene a cloud looks like land, so only a mask leaves any out.</summary>
    public long SeaToFill { get; private set; }

    /// <summary>For each scene, the observations at sea that pass the quality rules.</summary>
    public long[] Usable { get; }

    /// <summary>The share of the sea that a fill would have to make up; NaN where there is no sea.</summary>
    public double CloudCover => 1 - (Usable.Sum() / ((double)SeaPixels * Usable.Length));

    /// <summary>Files are counted as they are stored, and a composite by its cells. All levels count together.</summary>
    public static SeriesCensus Take(
        ISceneSource source, IProgress<double>? progress, CancellationToken cancellation, int? firstScenes = null)
    {
        var (grid, scenes) = (source.Description.Grid, firstScenes ?? source.Description.Scenes.Count);
        var whole = PixelWindow.Whole(grid);
        var levels =
            source.Levels.Select(level => (Source: level, Mask: level.ReadSea(whole), Seen: new bool[Bands.Pixels(whole)])).ToList();
        var census = new SeriesCensus(scenes);
        var (buffer, rowsDone) = (Array.Empty<float>(), 0.0);
        foreach (var (scene, part) in source.Parts(whole, 0, scenes))
        {
            buffer = buffer.Length < Bands.Pixels(part) ? new float[Bands.Pixels(part)] : buffer;
            var values = buffer.AsSpan(0, Bands.Pixels(part));
            foreach (var (level, mask, seen) in levels)
            {
                cancellation.ThrowIfCancellationRequested();
                census.Read(level, scene, part, values);
                var sea = mask is null ? [] : Bands.Slice(mask.AsSpan(), whole, part);
                census.Usable[scene] += CountAtSea(values, sea, Bands.Slice(seen.AsSpan(), whole, part));
            }

            progress?.Report((rowsDone += part.Rows) / grid.Rows / scenes);
        }

        census.SeaPixels = levels.Sum(
            level => (long)(level.Mask is { } mask && level.Source.Description.MaskShowsTheFloor ? mask : level.Seen).AsSpan().Count(true));
        census.SeaToFill = source.Description.Scenes.Count > 1
            ? census.SeaPixels
            : levels.Sum(level => (long)(level.Mask?.AsSpan().Count(true) ?? level.Seen.Length));
        return census;
    }

    /// <summary>Marks the pixels that it counts as seen. Without a mask, all are at sea.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountAtSea(ReadOnlySpan<float> values, ReadOnlySpan<bool> sea, Span<bool> seen)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var counts = !float.IsNaN(values[i]) & (sea.IsEmpty || sea[i]);
            seen[i] |= counts;
            count += counts ? 1 : 0;
        }

        return count;
    }

    /// <summary>Counts the decoded values, and leaves the screened ones.</summary>
    private void Read(ISceneSource source, int scene, PixelWindow part, Span<float> values)
    {
        var files = source as FileSeries;
        files?.ReadUnscreened(scene, part, values);
        if (files is null)
        {
            source.Read(scene, part, values);
        }

        Add(values);
        if (files is { IsScreened: true })
        {
            source.Read(scene, part, values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<float> values)
    {
        var (count, sum, least, most) = (0, 0.0, Minimum, Maximum);
        foreach (var value in values)
        {
            if (!float.IsNaN(value))
            {
                (count, sum, least, most) = (count + 1, sum + value, float.MinNative(least, value), float.MaxNative(most, value));
            }
        }

        (Observed, _sum, Minimum, Maximum) = (Observed + count, _sum + sum, least, most);
    }
}
