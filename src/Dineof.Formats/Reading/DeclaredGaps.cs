using System.Globalization;
using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>The ways in which files of any format declare gaps, besides their format's own.</summary>
internal static class DeclaredGaps
{
    /// <summary>What GDAL, rasterio, R, Ferret and HDF products call a fill value, in lower case and with only its letters.</summary>
    private static readonly string[] FillNames =
    [
        "fillvalue", "missingvalue", "fmissingvalue", "missingdata", "missing", "fill", "nodata", "nodatavalue", "nodatavals",
        "gdalnodata", "badvalue", "badvaluescaled", "codemissingvalue", "navalue",
    ];

    private static readonly string[] FlagNames = ["flag_values", "flag_meanings"];

    /// <summary>Adds what the attributes and the user say is missing in the variable that is read.</summary>
    public static Unpacking Complete(Unpacking unpacking, string name, Attributes attributes, ReadOptions options)
    {
        if (options.Purpose == ReadPurpose.Quality)
        {
            return ForQuality(unpacking);
        }

        if (options.Purpose == ReadPurpose.Overlay)
        {
            return unpacking;
        }

        var declared = attributes.Where(item => IsFillName(item.Key)).SelectMany(item => Numbers(attributes, item.Key));
        var numbers = declared.Concat(CodesAmongValues(name, attributes, unpacking)).Concat(options.MissingValues);
        var stored = numbers.SelectMany(number => Forms(unpacking, number)).Where(double.IsFinite);
        var complete = unpacking with { Missing = [.. unpacking.Missing.Union(stored)] };
        return options.IgnoreValidRange ? complete.WithoutRange() : complete;
    }

    /// <summary>MODIS declares 0 as the fill value of layers in which it also stands for the best quality.</summary>
    public static Unpacking ForQuality(Unpacking unpacking) =>
        unpacking.WithoutRange() with { Missing = [.. unpacking.Missing.Where(number => number != 0)] };

    /// <summary>Leaves out what is no longer true once the gaps are found.</summary>
    public static Attributes Remaining(Attributes attributes, bool isMeasurement) =>
        new(attributes.Where(item => !IsFillName(item.Key) && !(isMeasurement && FlagNames.Contains(item.Key))));

    /// <summary>True for a variable that holds a quantity, although a few of its values may be codes, as for cloud or land.</summary>
    public static bool IsMeasurement(string name, Attributes attributes, bool isPacked)
    {
        if (attributes["flag_meanings"] is null && attributes["flag_values"] is null)
        {
            return true;
        }

        // Classes are numbered from about 0, whereas codes among values lie at the far end of their type.
        var hasUnits = VariableNames.Key(attributes.Text("units") ?? "") is not ("" or "1" or "none" or "na" or "flag" or "class");
        var codes = Numbers(attributes, "flag_values");
        return attributes["flag_masks"] is null && !VariableNames.IsCompanion(name)
            && attributes.Text("standard_name")?.EndsWith("_flag", StringComparison.Ordinal) != true
            && (isPacked || hasUnits || (codes.Length > 0 && codes.All(code => code is < 0 or > 100)));
    }

    /// <summary>An attribute's numbers, which may be written as text; none if it is anything else.</summary>
    public static double[] Numbers(Attributes attributes, string name)
    {
        var numbers = attributes.Numbers(name) ?? Array.ConvertAll(
            attributes.Text(name)?.Split([' ', ',', '[', ']', '{', '}', '(', ')'], StringSplitOptions.RemoveEmptyEntries) ?? [],
            word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
        return numbers.Any(double.IsNaN) ? [] : numbers;
    }

    private static bool IsFillName(string name) => FillNames.Contains(VariableNames.Key(name));

    /// <summary>A 0 that is named "ice_free" or "no_rain" is a value like any other.</summary>
    private static IEnumerable<double> CodesAmongValues(string name, Attributes attributes, Unpacking unpacking)
    {
        var meanings = attributes.Text("flag_meanings")?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return IsMeasurement(name, attributes, unpacking.IsPacked)
            ? Numbers(attributes, "flag_values")
                .Where((code, i) => code != 0 || FlagGrades.MeansNoValue(meanings.ElementAtOrDefault(i) ?? ""))
            : [];
    }

    /// <summary>The stored numbers that a declared one may stand for, as tools change the type of one and not of the other.</summary>
    private static double[] Forms(Unpacking unpacking, double number)
    {
        var type = unpacking.Type;
        if (type == NumberType.Float64)
        {
            var single = (float)number;
            var decimals = double.Parse(single.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            return single == 0 ? [number] : [number, single, single == number ? decimals : number];
        }

        if (!type.IsInteger())
        {
            return [unpacking.AsStored(number)];
        }

        // A fraction can only be meant as unpacked. A byte of -1 is 255 where the values are unsigned.
        var turn = Math.Pow(2, 8 * type.Size());
        return !double.IsInteger(number) ? unpacking.IsPacked ? [Math.Round((number - unpacking.Offset) / unpacking.Scale)] : []
            : !type.IsSigned() && number == -1 ? [turn - 1]
            : type.IsSigned() && number >= turn / 2 && number < turn ? [number - turn]
            : [number];
    }
}
