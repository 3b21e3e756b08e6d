using System.Buffers.Binary;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>Parses the header of a classic, 64-bit offset or CDF-5 file, and checks that the data it promises is there.</summary>
internal sealed class ClassicHeader
{
    public const int DimensionTag = 10, VariableTag = 11, AttributeTag = 12;

    /// <summary>By type code less one. Null is text.</summary>
    private static readonly NumberType?[] Types =
    [
        NumberType.Int8, null, NumberType.Int16, NumberType.Int32, NumberType.Float32, NumberType.Float64,
        NumberType.UInt8, NumberType.UInt16, NumberType.UInt32, NumberType.Int64, NumberType.UInt64,
    ];

    private readonly InputFile _input;
    private readonly int _version;
    private long _position = 4;

    private ClassicHeader(InputFile input) => (_input, _version) = (input, input.Head(4)[3]);

    public static NetCdfFile Read(InputFile input) => new ClassicHeader(input).ReadFile();

    private NetCdfFile ReadFile()
    {
        var records = Integer(wide: _version == 5);
        var dimensions = List(DimensionTag, ReadDimension);
        var attributes = ReadAttributes();
        var variables = List(VariableTag, () => ReadVariable(dimensions));
        if (dimensions.Count(dimension => dimension.IsUnlimited) > 1)
        {
            throw Damaged("it has two record dimensions");
        }

        // Records are padded to four bytes, unless there is only one record variable.
        var inRecords = variables.FindAll(variable => variable.IsInRecords);
        variables.ForEach(variable => _input.Require(variable.IsInRecords ? 0 : variable.Begin + variable.SlabBytes));
        var recordBytes = inRecords is [var only] ? only.SlabBytes : inRecords.Sum(variable => Math.Ceiling(variable.SlabBytes / 4) * 4);
        var isStreamed = records == (_version == 5 ? -1 : uint.MaxValue);
        if (isStreamed)
        {
            records = inRecords.Count == 0
                ? 0
                : (long)Math.Max(0, (_input.Length - inRecords.Min(variable => variable.Begin)) / recordBytes);
        }

        dimensions.Find(dimension => dimension.IsUnlimited)?.Length = Length(records);
        foreach (var variable in inRecords.Where(_ => records > 0))
        {
            _input.Require(variable.Begin + ((records - 1) * recordBytes) + variable.SlabBytes);
            variable.RecordBytes = (long)recordBytes;
        }

        return variables.Exists(variable => variable.Begin < _position && (records > 0 || !variable.IsInRecords))
            ? throw Damaged("a variable begins inside the header")
            : new(_input, dimensions, variables, () => attributes);
    }

    private StoredDimension ReadDimension()
    {
        var name = ReadName();
        var length = Length(Count());
        return new(name, length, isUnlimited: length == 0);
    }

    private ClassicVariable ReadVariable(List<StoredDimension> all)
    {
        var name = ReadName();
        var rank = Count();
        var dimensions = rank <= Limits.Rank ? new StoredDimension[rank] : throw Damaged($"a variable has over {Limits.Rank} dimensions");
        for (var i = 0; i < rank; i++)
        {
            var id = Count();
            dimensions[i] = id < all.Count && (i == 0 || !all[(int)id].IsUnlimited)
                ? all[(int)id]
                : throw Damaged("a dimension is misplaced");
        }

        var attributes = ReadAttributes();
        var type = ReadType();

        // The stored size is redundant, and wrong for large variables.
        Integer(wide: _version == 5);
        var begin = Integer(wide: _version > 1);
        return begin >= 0 ? new(_input, name, dimensions, type, attributes, begin) : throw Damaged("a variable's offset is negative");
    }

    private Attributes ReadAttributes() => new(List(AttributeTag, () =>
    {
        var name = ReadName();
        var type = ReadType();
        var size = type?.Size() ?? 1;
        var bytes = Padded((double)Count() * size);
        NumberTypes.SwapBytes(bytes, size);
        return new KeyValuePair<string, object>(name, type is { } numbers ? numbers.ToArray(bytes) : StoredText.Decode(bytes));
    }));

    private List<T> List<T>(int tag, Func<T> readItem)
    {
        var found = Integer(wide: false);
        var count = Count();
        if (count > 0 && found != tag)
        {
            throw Damaged("its header is out of order");
        }

        if (count > Limits.Items)
        {
            throw Damaged($"its header lists {count:N0} items, above the limit of {Limits.Items:N0}");
        }

        var items = new List<T>();
        while (items.Count < count)
        {
            items.Add(readItem());
        }

        return items;
    }

    private string ReadName() => StoredText.Decode(Padded(Count()));

    private NumberType? ReadType() =>
        Integer(wide: false) is >= 1 and <= 11 and var code ? Types[code - 1] : throw Damaged("a type is unknown");

    private int Length(long length) => length is >= 0 and <= int.MaxValue ? (int)length : throw Damaged($"a dimension is {length:N0} long");

    private long Count() => Integer(wide: _version == 5) is >= 0 and var count ? count : throw Damaged("a count is negative");

    private long Integer(bool wide) =>
        wide ? BinaryPrimitives.ReadInt64BigEndian(Padded(8)) : BinaryPrimitives.ReadUInt32BigEndian(Padded(4));

    private byte[] Padded(double count)
    {
        if (_position + count > Limits.HeaderBytes)
        {
            throw Damaged($"its header is above the limit of {Limits.HeaderBytes >> 20} MiB");
        }

        _input.Require(_position + count);
        var bytes = new byte[(int)count];
        _input.Read(_position, bytes);
        _position += (bytes.Length + 3) & ~3;
        return bytes;
    }

    private InvalidInputException Damaged(string what) => FileRefusal.Damaged(_input.Path, what);
}
