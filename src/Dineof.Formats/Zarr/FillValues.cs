using System.Globalization;
using System.Text.Json;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>Reads the ways in which fill values are spelt.</summary>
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
        return number.IsInteger() && Int128.TryParse(given?.GetRawText(), out var whole)
            ? BitConverter.GetBytes(whole)[..type.Size]
            : Bytes(real, number);
    }

    /// <summary>A number as one element, little-endian.</summary>
    public static byte[] Bytes(double number, NumberType type) => type switch
    {
        NumberType.Float16 => BitConverter.GetBytes((Half)number),
        NumberType.Float32 => BitConverter.GetBytes((float)number),
        NumberType.Float64 => BitConverter.GetBytes(number),
        _ => BitConverter.GetBytes((Int128)number)[..type.Size()],
    };

    /// <summary>In version 3 xarray stores the attribute <c>_FillValue</c> in Base64, unless it is an integer.</summary>
    public static Attributes Decoded(Attributes attributes)
    {
        Span<byte> decoded = stackalloc byte[sizeof(double)];
        return attributes.Text(Name) is { Length: 12 } text && text[^1] == '=' && Convert.TryFromBase64String(text, decoded, out _)
            ? attributes.With(Name, BitConverter.ToDouble(decoded))
            : attributes;
    }
}
