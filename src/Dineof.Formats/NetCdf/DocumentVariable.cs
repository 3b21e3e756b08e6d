using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>A variable of a <see cref="NetCdfDocument"/>, seen as a stack of maps that are cut into bands of rows.</summary>
internal sealed record DocumentVariable(
    string Name, IReadOnlyList<DocumentDimension> Dimensions, Attributes Attributes, Type Type, int ValueSize, RowReader<byte> ReadBytes)
{
    /// <summary>Each chunk has a cost of its own, to write and to read. So small maps share one, up to about so many values.</summary>
    private const int ValuesPerStack = 1 << 14;

    private static readonly Type[] Storable = [typeof(sbyte), typeof(short), typeof(int), typeof(float), typeof(double)];

    /// <summary>The name of the variable that this one is, but for the order of its first two dimensions; otherwise null.</summary>
    public string? TransposeOf { get; private init; }

    /// <summary>Whether it has a dimension of members, which are made quickest together. It is the first, unless transposed.</summary>
    public bool HoldsMembers { get; init; }

    public int Planes { get; } = Dimensions.SkipLast(2).Aggregate(1, (count, dimension) => checked(count * dimension.Length));

    public int Rows { get; } = MapShape(Dimensions).Rows;

    public int Columns { get; } = MapShape(Dimensions).Columns;

    public int RowBytes => checked(Columns * ValueSize);

    public long Bytes => (long)Planes * Rows * RowBytes;

    public RowBands Bands => new(Rows, Columns);

    /// <summary>How many maps share a chunk. Members never do, so that their transposed variable can use the same chunks.</summary>
    public int Depth => HoldsMembers ? 1 : (int)Math.Clamp(ValuesPerStack / Math.Max(1, (long)Rows * Columns), 1, Math.Max(1, Stack));

    /// <summary>The length of the dimension before the maps'. A chunk's maps follow each other along it.</summary>
    public int Stack => Dimensions.Count > 2 ? Dimensions[^3].Length : 1;

    /// <summary>A chunk's length along each dimension.</summary>
    public int[] Chunk => [.. Dimensions.Select(_ => 1).Concat([Depth, Bands.Height, Columns]).TakeLast(Dimensions.Count)];

    public bool IsCoordinate => Dimensions is [var only] && only.Name == Name;

    public static (int Rows, int Columns) MapShape(IReadOnlyList<DocumentDimension> dimensions) =>
        (dimensions.Count > 1 ? dimensions[^2].Length : 1, dimensions.Count > 0 ? dimensions[^1].Length : 1);

    public static DocumentVariable Create<T>(
        string name, IReadOnlyList<DocumentDimension> dimensions, Attributes attributes, RowReader<T> read)
        where T : unmanaged => Storable.Contains(typeof(T))
        ? new(
            name,
            dimensions,
            attributes,
            typeof(T),
            Unsafe.SizeOf<T>(),
            (plane, row, into) => read(plane, row, MemoryMarshal.Cast<byte, T>(into)))
        : throw new ArgumentException($"Not every NetCDF format can store {typeof(T).Name}.", nameof(read));

    /// <summary>Of members with four dimensions: the same maps with the first two exchanged.</summary>
    public DocumentVariable Transposed(string name, Attributes attributes) =>
        new(name, [Dimensions[1], Dimensions[0], .. Dimensions.Skip(2)], attributes, Type, ValueSize, (plane, row, into) =>
            ReadBytes(PlaneOfTransposed(plane), row, into))
        {
            TransposeOf = Name,
            HoldsMembers = HoldsMembers,
        };

    /// <summary>The plane of this variable that is a given one of its <see cref="Transposed"/>.</summary>
    public int PlaneOfTransposed(int plane) => (plane % Dimensions[0].Length * Dimensions[1].Length) + (plane / Dimensions[0].Length);

    /// <summary>Every band of the variables, scene by scene, so that the layers and members of one scene are asked for together.</summary>
    public static VariableBand[] BandsOf(IEnumerable<DocumentVariable> variables) =>
    [
        .. from variable in variables
           from band in variable.EachBand()
           orderby variable.PlaceInMember(band.Plane), band.Band
           select band,
    ];

    /// <summary>In the order of the chunks.</summary>
    private IEnumerable<VariableBand> EachBand()
    {
        var (depth, bands, number) = (Depth, Bands.Count, 0);
        for (var plane = 0; plane < Planes; plane += Math.Min(depth, Stack - (plane % Stack)))
        {
            for (var band = 0; band < bands; band++)
            {
                yield return new(this, number++, plane, Maps: Math.Min(depth, Stack - (plane % Stack)), band);
            }
        }
    }

    private int PlaceInMember(int plane) =>
        !HoldsMembers ? plane : TransposeOf is null ? plane % (Planes / Dimensions[0].Length) : plane / Dimensions[1].Length;
}
