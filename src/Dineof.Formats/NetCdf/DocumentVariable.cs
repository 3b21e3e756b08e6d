using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>A variable of a <see cref="NetCdfDocument"/>, seen as a stack of maps that are cut into bands of rows.</summary>
internal sealed record DocumentVariable(
    string Name, IReadOnlyList<DocumentDimension> Dimensions, Attributes Attributes, Type Type, int ValueSize, RowReader<byte> ReadBytes)
{
    private static readonly Type[] Storable = [typeof(sbyte), typeof(short), typeof(int), typeof(float), typeof(double)];

    /// <summary>The name of the variable that this one is, but for the order of its first two dimensions; otherwise null.</summary>
    public string? TransposeOf { get; private init; }

    public int Planes { get; } = Dimensions.SkipLast(2).Aggregate(1, (count, dimension) => checked(count * dimension.Length));

    public int Rows { get; } = MapShape(Dimensions).Rows;

    public int Columns { get; } = MapShape(Dimensions).Columns;

    public int RowBytes => checked(Columns * ValueSize);

    public long Bytes => (long)Planes * Rows * RowBytes;

    public RowBands Bands => new(Rows, Columns);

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

    /// <summary>Of a variable with four dimensions: the same maps with the first two exchanged.</summary>
    public DocumentVariable Transposed(string name, Attributes attributes) =>
        new(name, [Dimensions[1], Dimensions[0], .. Dimensions.Skip(2)], attributes, Type, ValueSize, (plane, row, into) =>
            ReadBytes(PlaneOfTransposed(plane), row, into))
        {
            TransposeOf = Name,
        };

    /// <summary>The plane of this variable that is a given one of its <see cref="Transposed"/>.</summary>
    public int PlaneOfTransposed(int plane) => (plane % Dimensions[0].Length * Dimensions[1].Length) + (plane / Dimensions[0].Length);

    /// <summary>Every band of the variables, plane by plane, so that the layers of one scene are asked for together.</summary>
    public static VariableBand[] BandsOf(IEnumerable<DocumentVariable> variables) =>
    [
        .. from variable in variables
           from plane in Enumerable.Range(0, variable.Planes)
           from band in Enumerable.Range(0, variable.Bands.Count)
           orderby plane, band
           select new VariableBand(variable, plane, band),
    ];
}
