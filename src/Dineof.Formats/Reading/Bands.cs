using Dineof.Formats.Model;

namespace Dineof.Formats.Reading;

/// <summary>Large scenes are read in bands of rows, so that no buffer on the way grows with the grid.</summary>
internal static class Bands
{
    /// <summary>About how many values are decoded at once.</summary>
    public const int Values = 1 << 22;

    /// <summary>The number of pixels, which must fit in an array.</summary>
    public static int Pixels(PixelWindow window) => (long)window.Rows * window.Columns <= Array.MaxLength
        ? window.Rows * window.Columns
        : throw new InvalidInputException(
            RefusalKind.Memory,
            path: null,
            $"A scene of {window.Rows:N0} by {window.Columns:N0} pixels does not fit in memory. "
            + $"Use {OptionNames.Box} or {OptionNames.TileSize}.");

    /// <summary>A window's bands of at most so many pixels, or else of one row. The first is the largest.</summary>
    public static List<PixelWindow> Of(PixelWindow window, int mostPixels = Values)
    {
        var rows = Math.Max(1, mostPixels / window.Columns);
        return [.. Split(window, row => (row - window.FirstRow) / rows)];
    }

    /// <summary>Splits a window wherever its rows pass from one group to the next.</summary>
    public static IEnumerable<PixelWindow> Split(PixelWindow window, Func<int, int> groupOfRow)
    {
        var end = window.FirstRow + window.Rows;
        for (int first = window.FirstRow, row = first + 1; row <= end; row++)
        {
            if (row == end || groupOfRow(row) != groupOfRow(first))
            {
                yield return window with { FirstRow = first, Rows = row - first };
                first = row;
            }
        }
    }

    /// <summary>Where a band lies among its window's values.</summary>
    public static Span<T> Slice<T>(Span<T> values, PixelWindow window, PixelWindow band) =>
        values.Slice((band.FirstRow - window.FirstRow) * window.Columns, band.Rows * window.Columns);

    /// <summary>Reads a window and tests each value.</summary>
    public static bool[] Test(PixelWindow window, WindowReader read, Func<float, bool> test)
    {
        var results = new bool[Pixels(window)];
        var bands = Of(window);
        var values = GC.AllocateUninitializedArray<float>(Pixels(bands[0]));
        foreach (var band in bands)
        {
            var target = Slice(results.AsSpan(), window, band);
            read(band, values.AsSpan(0, target.Length));
            for (var i = 0; i < target.Length; i++)
            {
                target[i] = test(values[i]);
            }
        }

        return results;
    }
}
