using System.Globalization;
using System.Text.Json;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>An array's fill value stands in the chunks that were never written. Whether it also marks gaps is a convention.</summary>
internal static class FillValues
{
    private const string Name = "_FillValue";

    /// <summary>One element, little-endian. Where none is given, floating-point chunks are gaps and all others are zero.</summary>
    public static byte[] Bytes(JsonElement? given, ZarrType type)
    {
        if (type.Number is not { } number)
        {
            return new byte[type.Size];
        }

        if (given is { ValueKind: JsonValueKind.String } text && text.GetString() is ['0', 'x', .. var digits])
        {
            return BitConverter.GetBytes(ulong.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture))[..type.Size];
        }

        var real = given is { } value ? ZarrJson.Number(value) ?? (value.ValueKind == JsonValueKind.True ? 1 : 0) : double.NaN;
        return number switch
        {
            NumberType.Float16 => BitConverter.GetBytes((Half)real),
            NumberType.Float32 => BitConverter.GetBytes((float)real),
            NumberType.Float64 => BitConverter.GetBytes(real),
            _ => BitConverter.GetBytes(Int128.TryParse(given?.GetRawText(), out var whole) ? whole : (Int128)real)[..type.Size],
        };
    }

    /// <summary>
    /// Gives the attributes the <c>_FillValue</c> that NetCDF would have. In version 2 xarray stores it as the array's fill value.
    /// In version 3 it stores an attribute, in Base64 if it is no integer, and leaves the fill value at 0.
    /// </summary>
    public static Attributes Declare(Attributes attributes, JsonElement? given, ZarrType type, bool zeroMayBeAGap)
    {
        Span<byte> decoded = stackalloc byte[sizeof(double)];
        if (attributes.Text(Name) is { Length: 12 } text && text[^1] == '=' && Convert.TryFromBase64String(text, decoded, out _))
        {
            return attributes.With(Name, BitConverter.ToDouble(decoded));
        }

        if (attributes[Name] is not null || given is null || type.Kind == 'b' || type.Number is not { } number)
        {
            return attributes;
        }

        var bytes = Bytes(given, type);
        return number.At(bytes, 0) == 0 && !zeroMayBeAGap ? attributes : new(attributes.Append(new(Name, number.ToArray(bytes))));
    }
}
