using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>A variable of an open NetCDF file.</summary>
internal abstract class StoredVariable(string path, string fullName, IReadOnlyList<StoredDimension> dimensions, NumberType? type)
{
    /// <summary>The file that holds it.</summary>
    public string Path => path;

    /// <summary>The name with its groups, as in <c>geophysical_data/sst</c>.</summary>
    public string FullName => fullName;

    public string Name { get; } = fullName[(fullName.LastIndexOf('/') + 1)..];

    /// <summary>The groups with a closing slash; empty at the root.</summary>
    public string Group => fullName[..^Name.Length];

    /// <summary>The dimensions, slowest first.</summary>
    public IReadOnlyList<StoredDimension> Dimensions => dimensions;

    public int[] Shape => [.. dimensions.Select(dimension => dimension.Length)];

    /// <summary>Null for text and for compound types.</summary>
    public NumberType? Type => type;

    public abstract Attributes Attributes { get; }

    /// <summary>The shape of the blocks that are compressed together; null where the values lie in one piece.</summary>
    public virtual int[]? Chunks => null;

    /// <inheritdoc cref="BlockCache.BudgetFor" path="/param[@name='sweep']"/>
    public (int Dimension, int Length)? Sweep { get; set; }

    /// <summary>What its format does to the values besides <see cref="Unpacking"/>, in plain sentences.</summary>
    public virtual IEnumerable<string> Decoding => [];

    /// <summary>How its stored numbers become values.</summary>
    public Unpacking Unpacking => field ??= CfPackingReader.Read(this);

    /// <summary>Reads a block of stored numbers, little-endian, with the last dimension fastest.</summary>
    public abstract void ReadRaw(int[] start, int[] count, Span<byte> into);

    /// <summary>The strings of a text variable; null for any other.</summary>
    public abstract string[]? ReadTexts();

    /// <summary>Refuses the variable if its values cannot be decoded, without reading them.</summary>
    public virtual void RequireReadable() => _ = Unpacking;

    /// <summary>Gives back the buffers that earlier reads have kept.</summary>
    public virtual void Release()
    {
    }

    /// <summary>A block of values: unpacked, and NaN where missing.</summary>
    public void ReadFloats(int[] start, int[] count, Span<float> into) => Unpacking.Read(into, raw => ReadRaw(start, count, raw));

    /// <summary>All the values: unpacked, and NaN where missing.</summary>
    public float[] ReadFloats()
    {
        var values = new float[WholeCount()];
        ReadFloats(new int[dimensions.Count], Shape, values);
        return values;
    }

    /// <inheritdoc cref="ReadFloats()"/>
    public double[] ReadDoubles() => ReadDoubles(Unpacking);

    /// <summary>A coordinate's values. Its valid range is not applied, as subsetting services leave stale or rounded ones behind.</summary>
    public double[] ReadCoordinates() => ReadDoubles(Unpacking with { Lowest = double.MinValue, Highest = double.MaxValue });

    /// <summary>Text that is stored as single characters, with each string along the last dimension.</summary>
    protected string[] ReadCharacters()
    {
        var characters = new byte[WholeCount()];
        ReadRaw(new int[dimensions.Count], Shape, characters);
        return [.. characters.Chunk(Math.Max(1, Shape.LastOrDefault())).Select(text => StoredText.Decode(text))];
    }

    protected int WholeCount()
    {
        var count = dimensions.Aggregate(1.0, (product, dimension) => product * dimension.Length);
        return count <= Limits.WholeValues
            ? (int)count
            : throw Refusal.Of(
                path, $"'{fullName}' has {count:N0} values, above the limit of {Limits.WholeValues:N0}. Cut out a region first.");
    }

    private double[] ReadDoubles(Unpacking unpacking)
    {
        var raw = new byte[WholeCount() * unpacking.Type.Size()];
        ReadRaw(new int[dimensions.Count], Shape, raw);
        return unpacking.ToDoubles(raw);
    }
}
