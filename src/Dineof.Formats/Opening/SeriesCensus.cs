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

    /// <summary>For each scene, the observations at sea that pass the quality rules.</summary>
    public long[] Usable { get; }

    /// <summary>The share of the sea that a fill would have to make up; NaN where there is no sea.</summary>
    public double CloudCover => 1 - (Usable.Sum() / ((double)SeaPixels * Usable.Length));

    /// <summary>Files are counted as they are stored, and a composite by its cells.</summary>
    public static SeriesCensus Take(ISceneSource source, IProgress<double>? progress, CancellationToken cancellation)
    {
        var (grid, scenes) = (source.Description.Grid, source.Description.Scenes.Count);
        var whole = PixelWindow.Whole(grid);
        var mask = source.ReadSea(whole);
        var sea = mask ?? new bool[Bands.Pixels(whole)];
        var census = new SeriesCensus(scenes);
        var (buffer, rowsDone) = (Array.Empty<float>(), 0.0);
        foreach (var (scene, part) in source.Parts(whole, 0, scenes))
        {
            cancellation.ThrowIfCancellationRequested();
            var partSea = Bands.Slice(sea.AsSpan(), whole, part);
            buffer = buffer.Length < partSea.Length ? new float[partSea.Length] : buffer;
            var values = buffer.AsSpan(0, partSea.Length);
            var files = source as FileSeries;
            files?.ReadUnscreened(scene, part, values);
            if (files is null)
            {
                source.Read(scene, part, values);
            }

            census.Add(values);
            if (files is { IsScreened: true })
            {
                source.Read(scene, part, values);
            }

            census.Usable[scene] += CountAtSea(values, partSea, learnSea: mask is null);
            progress?.Report((rowsDone += part.Rows) / grid.Rows / scenes);
        }

        census.SeaPixels = sea.AsSpan().Count(true);
        return census;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountAtSea(ReadOnlySpan<float> values, Span<bool> sea, bool learnSea)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var isObserved = !float.IsNaN(values[i]);
            sea[i] |= isObserved & learnSea;
            count += isObserved & sea[i] ? 1 : 0;
        }

        return count;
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
