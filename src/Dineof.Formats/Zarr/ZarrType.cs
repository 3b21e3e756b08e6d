using System.Globalization;
using System.Text.Json;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>What an array's elements are, in NumPy's terms, which both versions of Zarr follow.</summary>
/// <param name="Kind">b, i, u or f for numbers, M for dates, S or U for text of a fixed length. Others are not read.</param>
/// <param name="Size">The bytes of an element.</param>
/// <param name="TimeUnit">What dates count since 1970, as CF spells it.</param>
internal sealed record ZarrType(char Kind, int Size, string? TimeUnit = null)
{
    /// <summary>Strings of any length are read as ones of this length, which is ample for the times that they may hold.</summary>
    public const int StringSize = 256;

    private static readonly ZarrType Other = new('V', 1);
    private static readonly ZarrType Strings = new('S', StringSize);

    public NumberType? Number => Kind switch
    {
        'b' or 'u' => NumberTypes.Integer(Size, signed: false),
        'i' or 'M' => NumberTypes.Integer(Size, signed: true),
        'f' => NumberTypes.Float(Size),
        _ => null,
    };

    /// <summary>The bytes that change places between big- and little-endian.</summary>
    public int WordSize => Kind == 'U' ? 4 : Number is null ? 1 : Size;

    /// <summary>From version 2's spelling, such as <c>&lt;f4</c> or <c>&lt;M8[ns]</c>.</summary>
    public static ZarrType OfVersion2(JsonElement json) => (json.ValueKind == JsonValueKind.String ? json.GetString() : null) switch
    {
        [_, 'M', '8', '[', .. var unit, ']'] => Dates(unit),
        "|O" => Strings,
        [_, 'U', .. var digits] => Sized('U', digits, 4, 1),
        [_, var kind and ('b' or 'i' or 'u' or 'f' or 'S'), .. var digits] => Sized(kind, digits, 1, 1),
        _ => Other,
    };

    /// <summary>From version 3's, such as <c>float32</c>, or a name with a configuration.</summary>
    public static ZarrType OfVersion3(JsonElement json)
    {
        var settings = json.Find("configuration") ?? default;
        return (json.ValueKind == JsonValueKind.String ? json.GetString() : json.Text("name")) switch
        {
            "bool" => new('b', 1),
            "string" or "bytes" or "variable_length_bytes" => Strings,
            ['i', 'n', 't', .. var bits] => Sized('i', bits, 1, 8),
            ['u', 'i', 'n', 't', .. var bits] => Sized('u', bits, 1, 8),
            ['f', 'l', 'o', 'a', 't', .. var bits] => Sized('f', bits, 1, 8),
            "numpy.datetime64" when settings.Find("scale_factor")?.GetInt32() is null or 1 => Dates(settings.Text("unit")),
            "fixed_length_utf32" => Sized('U', settings.Require("length_bytes").GetRawText(), 1, 1),
            "null_terminated_bytes" => Sized('S', settings.Require("length_bytes").GetRawText(), 1, 1),
            _ => Other,
        };
    }

    private static ZarrType Sized(char kind, string digits, int times, int over) =>
        ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= over
            ? new(kind, count * times / over)
            : Other;

    private static ZarrType Dates(string? unit) => unit switch
    {
        "Y" => "years",
        "M" => "months",
        "W" => "weeks",
        "D" => "days",
        "h" => "hours",
        "m" => "minutes",
        "s" => "seconds",
        "ms" => "milliseconds",
        "us" => "microseconds",
        "ns" => "nanoseconds",
        _ => null,
    } is { } name ? new('M', 8, name) : Other;
}
