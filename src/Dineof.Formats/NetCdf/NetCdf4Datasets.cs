using Dineof.Formats.Hdf5;

namespace Dineof.Formats.NetCdf;

/// <summary>How variables and dimensions are stored as HDF5 datasets.</summary>
internal static class NetCdf4Datasets
{
    /// <summary>Maps are stored in compressed chunks of whole rows, and so is anything along an unlimited dimension.</summary>
    public static Dataset Of(DocumentVariable variable)
    {
        var dimensions = variable.Dimensions;
        return Shaped(variable.Type, variable.ValueSize, dimensions) with
        {
            FillValue = FillValue(variable),
            Chunk = dimensions is [] or [{ IsUnlimited: false }] ? null : variable.Chunk,
        };
    }

    /// <summary>A dimension with no coordinate is a dataset whose values are never written.</summary>
    public static Dataset OfBare(DocumentDimension dimension) =>
        Shaped(typeof(float), sizeof(float), [dimension]) with { Chunk = dimension.IsUnlimited ? [1] : null };

    private static Dataset Shaped(Type type, int valueSize, IReadOnlyList<DocumentDimension> dimensions) => new(
        type,
        valueSize,
        [.. dimensions.Select(dimension => (long)dimension.Length)],
        [.. dimensions.Select(dimension => dimension.IsUnlimited ? Hdf5Buffer.Undefined : dimension.Length)]);

    /// <summary>The variable's own, or else NetCDF's default for its type.</summary>
    private static byte[] FillValue(DocumentVariable variable) =>
        variable.Attributes["_FillValue"] is Array { Length: 1 } own && own.GetType().GetElementType() == variable.Type
            ? AttributeMessage.BytesOf(own)
            : Type.GetTypeCode(variable.Type) switch
            {
                TypeCode.SByte => [unchecked((byte)-sbyte.MaxValue)],
                TypeCode.Int16 => BitConverter.GetBytes((short)-short.MaxValue),
                TypeCode.Int32 => BitConverter.GetBytes(-int.MaxValue),
                TypeCode.Single => BitConverter.GetBytes(9.96921e36f),
                _ => BitConverter.GetBytes(9.969209968386869e36),
            };
}
