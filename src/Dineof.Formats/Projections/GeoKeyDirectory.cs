using Dineof.Formats.Model;

namespace Dineof.Formats.Projections;

/// <summary>The numeric GeoKeys of a file, to be looked up or built.</summary>
internal sealed class GeoKeyDirectory
{
    public const int Projected = 1;
    public const int Geographic = 2;
    public const int PixelIsArea = 1;
    public const int PixelIsPoint = 2;
    public const int Metre = 9001;
    public const int Degree = 9102;
    public const int UserDefined = 32767;

    private const ushort DoublesTag = 34736;
    private const int EntryLength = 4;

    private readonly SortedDictionary<CrsKey, (double Value, bool IsCode)> _keys = [];

    /// <summary>The three or seven numbers that turn the datum into WGS 84; none where the file gives none.</summary>
    public double[] DatumShift { get; set; } = [];

    public bool IsGeographic => this[CrsKey.ModelType] == Geographic;

    /// <summary>The code of the whole coordinate system; null where it has none.</summary>
    public int? Epsg => Code(IsGeographic ? CrsKey.GeographicSystem : CrsKey.ProjectedSystem);

    public double? this[CrsKey key] => _keys.TryGetValue(key, out var entry) ? entry.Value : null;

    public static GeoKeyDirectory Of(GeoTiffReference reference)
    {
        var directory = new GeoKeyDirectory();
        foreach (var entry in reference.Keys.Chunk(EntryLength).Skip(1))
        {
            if (entry is [(ushort)CrsKey.DatumShift, DoublesTag, var count and (3 or 7), var first]
                && first + count <= reference.Doubles.Length)
            {
                directory.DatumShift = reference.Doubles[first..(first + count)];
                continue;
            }

            _ = entry switch
            {
                [var key, 0, _, var code] => directory.SetCode((CrsKey)key, code),
                [var key, DoublesTag, _, var index] when index < reference.Doubles.Length =>
                    directory.Set((CrsKey)key, reference.Doubles[index]),
                _ => directory,
            };
        }

        return directory;
    }

    /// <summary>The key's EPSG code; null where it is absent or user-defined.</summary>
    public int? Code(CrsKey key) => this[key] is > 0 and < UserDefined and var code ? (int)code : null;

    public GeoKeyDirectory SetCode(CrsKey key, int code)
    {
        _keys[key] = (code, true);
        return this;
    }

    /// <summary>Sets a number; null sets nothing.</summary>
    public GeoKeyDirectory Set(CrsKey key, double? number)
    {
        if (number is { } value)
        {
            _keys[key] = (value, false);
        }

        return this;
    }

    public GeoTiffReference ToReference(double[] affine)
    {
        Set(CrsKey.DatumShift, DatumShift.Length > 0 ? DatumShift[0] : null);
        List<ushort> entries = [1, 1, 0, (ushort)_keys.Count];
        List<double> doubles = [];
        foreach (var (key, (value, isCode)) in _keys)
        {
            double[] numbers = isCode ? [] : key == CrsKey.DatumShift ? DatumShift : [value];
            entries.AddRange(
                isCode ? [(ushort)key, 0, 1, (ushort)value] : [(ushort)key, DoublesTag, (ushort)numbers.Length, (ushort)doubles.Count]);
            doubles.AddRange(numbers);
        }

        return new(affine, _keys.Count == 0 ? [] : [.. entries], [.. doubles], "");
    }
}
