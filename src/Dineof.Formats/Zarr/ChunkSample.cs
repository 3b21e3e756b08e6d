namespace Dineof.Formats.Zarr;

/// <summary>Looks at a few chunks from all over an array. They are the same whichever part of the array is being read.</summary>
internal static class ChunkSample
{
    private const int MostPlaces = 2048, MostChunks = 16;

    /// <summary>True where one of the chunks was never written.</summary>
    public static bool MissesAny(ZarrArray array) => !Asked(array, new(array)).All(place => place.IsThere);

    /// <summary>The share of the written elements that equal the fill value; 0 where none are found.</summary>
    public static double ShareOfFill(string store, ZarrArray array)
    {
        var (files, reader, size) = (new ChunkFiles(array), new ArrayReader(store, array, () => array.Fill), array.Type.Size);
        long equal = 0, all = 0;
        foreach (var (place, _) in Asked(array, files).Where(place => place.IsThere).Take(MostChunks))
        {
            int[] start = [.. place.Zip(array.ChunkShape, (index, length) => index * length)];
            int[] count = [.. start.Select((first, d) => Math.Min(array.ChunkShape[d], array.Shape[d] - first))];
            var bytes = new byte[count.Aggregate(size, (product, length) => product * length)];
            reader.Read(start, count, bytes);
            for (var offset = 0; offset < bytes.Length; offset += size, all++)
            {
                equal += bytes.AsSpan(offset, size).SequenceEqual(array.Fill) ? 1 : 0;
            }
        }

        reader.Release();
        return (double)equal / Math.Max(1, all);
    }

    private static IEnumerable<(int[] Place, bool IsThere)> Asked(ZarrArray array, ChunkFiles files) =>
        files.Fetching(Places(array), isKept: _ => false, MostChunks).Select(place => (place, files.Has(place)));

    /// <summary>Steps of the golden ratio spread the places evenly, however few of them are taken.</summary>
    private static IEnumerable<int[]> Places(ZarrArray array)
    {
        const double Golden = 0.6180339887498949;
        int[] counts = [.. array.Shape.Zip(array.ChunkShape, (length, chunk) => (int)Math.Ceiling((double)length / chunk))];
        var total = counts.Aggregate(1.0, (product, count) => product * count);
        return Enumerable.Range(0, total > 0 ? MostPlaces : 0).Select(step => Math.Floor(step * Golden % 1 * total)).Distinct().Select(At);

        int[] At(double number)
        {
            var place = new int[counts.Length];
            for (var d = counts.Length - 1; d >= 0; d--)
            {
                place[d] = (int)(number % counts[d]);
                number = Math.Floor(number / counts[d]);
            }

            return place;
        }
    }
}
