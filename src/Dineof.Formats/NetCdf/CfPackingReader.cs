using System.Globalization;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads the attributes that say how a variable's values are stored.</summary>
internal static class CfPackingReader
{
    /// <summary>The attributes that change the meaning of the stored numbers.</summary>
    public static readonly string[] Names =
        ["_FillValue", "missing_value", "scale_factor", "add_offset", "valid_min", "valid_max", "valid_range", "_Unsigned"];

    /// <summary>The attributes that still hold once the values are decoded and perhaps cut.</summary>
    public static Attributes Remaining(Attributes attributes) => new(
        attributes.Without([.. Names, "actual_range", "actual_min", "actual_max", "bounds", "climatology", "least_significant_digit"])
            .Where(item => !item.Key.StartsWith('_')));

    public static Unpacking Read(StoredVariable variable)
    {
        var stored = variable.Type
            ?? throw Refusal.Of(variable.Path, $"'{variable.FullName}' does not hold plain numbers. Choose another variable.");
        var attributes = variable.Attributes;
        var saysUnsigned = attributes.Text("_Unsigned")?.Trim().Equals("true", StringComparison.OrdinalIgnoreCase);
        var type = stored.IsInteger() && saysUnsigned is { } unsigned ? NumberTypes.Integer(stored.Size(), !unsigned) ?? stored : stored;
        var unpacking = new Unpacking(type)
        {
            Scale = Numbers(variable, "scale_factor") is [var scale, ..] ? scale : 1,
            Offset = Numbers(variable, "add_offset") is [var offset, ..] ? offset : 0,
            InSinglePrecision = attributes["scale_factor"] is null or float[] && attributes["add_offset"] is null or float[]
                && (type.Size() <= 2 || type == NumberType.Float32),
        };
        if (!double.IsFinite(unpacking.Scale) || !double.IsFinite(unpacking.Offset) || unpacking.Scale == 0)
        {
            throw Refusal.Of(
                variable.Path, $"the scale_factor or add_offset of '{variable.FullName}' is not usable. Correct it with ncatted.");
        }

        double[] missing = [.. Numbers(variable, "_FillValue") ?? DefaultFill(stored), .. Numbers(variable, "missing_value") ?? []];
        var (lowest, highest) = ValidRange(variable, unpacking, stored);
        return unpacking with
        {
            Missing = [.. missing.Select(number => AsStored(unpacking, stored, number)).Where(double.IsFinite).Distinct()],
            Lowest = lowest,
            Highest = highest,
            WasPacked = attributes["_WasPacked"] is not null,
        };
    }

    /// <summary>What libnetcdf leaves in cells that were never written. Bytes have none, as all their values may be data.</summary>
    public static double[] DefaultFill(NumberType type) => type switch
    {
        NumberType.Int16 => [-32767],
        NumberType.UInt16 => [ushort.MaxValue],
        NumberType.Int32 => [-2147483647],
        NumberType.UInt32 => [uint.MaxValue],
        NumberType.Int64 => [-9223372036854775806],
        NumberType.UInt64 => [18446744073709551614],
        NumberType.Float32 or NumberType.Float64 => [9.9692099683868690e+36],
        _ => [],
    };

    private static (double Lowest, double Highest) ValidRange(StoredVariable variable, Unpacking unpacking, NumberType stored)
    {
        double Bound(string name) => Numbers(variable, name) is [var bound, ..] ? bound : double.NaN;
        var range = Numbers(variable, "valid_range") is [_, _] both ? both : [Bound("valid_min"), Bound("valid_max")];

        // Packed integers should have an integer range. A floating-point one is in unpacked units, if the packing can express it.
        var given = variable.Attributes["valid_range"] ?? variable.Attributes["valid_min"] ?? variable.Attributes["valid_max"];
        var repacked = Array.ConvertAll(range, bound => (bound - unpacking.Offset) / unpacking.Scale);
        var reach = Math.Pow(2, 8 * stored.Size());
        if (stored.IsInteger() && unpacking.IsPacked && given is float[] or double[] && !repacked.Any(bound => Math.Abs(bound) > reach))
        {
            range = Array.ConvertAll(unpacking.Scale > 0 ? repacked : [repacked[1], repacked[0]], Math.Round);
        }
        else
        {
            range = Array.ConvertAll(range, bound => AsStored(unpacking, stored, bound));
        }

        // A range that admits nothing is a producer's slip, such as 0 to 255 written as signed bytes.
        return range[0] > range[1]
            ? (double.MinValue, double.MaxValue)
            : (double.IsFinite(range[0]) ? range[0] : double.MinValue, double.IsFinite(range[1]) ? range[1] : double.MaxValue);
    }

    /// <summary>Attributes have the declared type, so they are reinterpreted with the values where <c>_Unsigned</c> overrides it.</summary>
    private static double AsStored(Unpacking unpacking, NumberType declared, double number)
    {
        var turn = Math.Pow(2, 8 * declared.Size());
        return unpacking.Type == declared ? unpacking.AsStored(number)
            : declared.IsSigned() ? (number < 0 ? number + turn : number)
            : (number >= turn / 2 ? number - turn : number);
    }

    private static double[]? Numbers(StoredVariable variable, string name)
    {
        if (variable.Attributes.Text(name) is not { } text)
        {
            return variable.Attributes.Numbers(name);
        }

        // Some producers write these numbers as text, a few with CDL's type suffix.
        var words = text.Split([' ', ',', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        var numbers = new double[words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            if (!double.TryParse(words[i].TrimEnd('f', 'd', 's', 'b'), NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[i]))
            {
                return name is "scale_factor" or "add_offset"
                    ? throw Refusal.Of(
                        variable.Path, $"the {name} of '{variable.FullName}' is '{text}', not a number. Correct it with ncatted.")
                    : null;
            }
        }

        return numbers.Length > 0 ? numbers : null;
    }
}
