using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using PureHDF;
using PureHDF.VOL.Native;

namespace Dineof.Formats.NetCdf;

/// <summary>Turns HDF5 attributes and types into NetCDF ones.</summary>
internal static class Hdf5Attributes
{
    public static Attributes Read(IEnumerable<IH5Attribute> attributes)
    {
        var items = new List<KeyValuePair<string, object>>();
        foreach (var attribute in attributes.Where(attribute => !NetCdfNames.Reserved.Contains(attribute.Name)).Take(Limits.Items))
        {
            if (Value(attribute) is { } value)
            {
                items.Add(new(attribute.Name, value));
            }
        }

        return new(items);
    }

    /// <summary>The dimension scales of each dimension, from a <c>DIMENSION_LIST</c>.</summary>
    public static NativeObjectReference1[][]? References(IH5Attribute? list)
    {
        if (list is null)
        {
            return null;
        }

        // Each sequence begins with its length, which PureHDF allocates unchecked.
        var areShort = list.Type.Size >= sizeof(uint) && Hdf5Internals.Bytes(list).Chunk(list.Type.Size)
            .All(sequence => sequence.Length < list.Type.Size || BitConverter.ToUInt32(sequence) <= Limits.Items);
        return areShort ? list.Read<NativeObjectReference1[][]>() : throw new InvalidDataException("a list of dimensions is too long");
    }

    public static NumberType? NumberTypeOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FixedPoint => NumberTypes.Integer(type.Size, type.FixedPoint.IsSigned),
        H5DataTypeClass.FloatingPoint => NumberTypes.Float(type.Size),
        H5DataTypeClass.Enumerated => NumberTypeOf(type.Enumeration.BaseType),
        _ => null,
    };

    /// <summary>Text or an array of numbers; null for the compound types that NetCDF conventions never use.</summary>
    public static object? Value(IH5Attribute attribute)
    {
        var type = attribute.Type;
        if (attribute.Space.Type == H5DataspaceType.Null)
        {
            return type.Class == H5DataTypeClass.String ? "" : null;
        }

        if (Hdf5Internals.IsVariableText(attribute))
        {
            return string.Join(' ', attribute.Read<string[]>());
        }

        var length = checked((int)attribute.Space.Dimensions.Aggregate((ulong)type.Size, (product, next) => product * next));
        var bytes = Hdf5Internals.Bytes(attribute).AsSpan(0, length);
        if (type.Class == H5DataTypeClass.String)
        {
            return type.Size == 1
                ? StoredText.Decode(bytes)
                : string.Join(' ', bytes.ToArray().Chunk(type.Size).Select(text => StoredText.Decode(text)));
        }

        NumberTypes.SwapBytes(bytes, Hdf5Internals.IsBigEndian(attribute) ? type.Size : 1);
        return NumberTypeOf(type)?.ToArray(bytes);
    }
}
