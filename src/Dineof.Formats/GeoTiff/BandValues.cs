using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>Decodes a band by its tags, and by the attributes that a converter carried over from NetCDF or HDF.</summary>
internal static class BandValues
{
    /// <summary>The items that are true only of the stored numbers.</summary>
    private static readonly string[] Packing =
    [
        "scale_factor", "scale_factor_err", "add_offset", "add_offset_err", "valid_range", "valid_min", "valid_max", "_Unsigned",
        "calibrated_nt", "actual_range", "flag_values", "flag_masks", "flag_meanings",
    ];

    public static Attributes WithoutPacking(Attributes metadata) => new(
        DeclaredGaps.Remaining(metadata, isMeasurement: true)
            .Where(item => !Packing.Contains(item.Key, StringComparer.OrdinalIgnoreCase))
            .Where(item => !item.Key.StartsWith("STATISTICS_", StringComparison.Ordinal)));

    public static ProductPacking Read(string path, TiffBand band, KnownPacking? known, ReadOptions options)
    {
        var metadata = band.ReadMetadata();
        var declared = band.ReadUnpacking(path);
        var isData = options.Purpose is ReadPurpose.Data or ReadPurpose.Inspection;
        var packing = ProductPacking.Settle(declared, known, metadata, options);
        var unpacking = isData ? WithRange(packing.Unpacking, metadata) : declared;
        return packing with { Unpacking = DeclaredGaps.Complete(unpacking, band.Layer, metadata, options) };
    }

    private static Unpacking WithRange(Unpacking unpacking, Attributes metadata)
    {
        double Bound(string name, double otherwise) => DeclaredGaps.Numbers(metadata, name) is [var bound] ? bound : otherwise;
        var (lowest, highest) = DeclaredGaps.Numbers(metadata, "valid_range") is [var low, var high]
            ? (low, high)
            : (Bound("valid_min", double.NegativeInfinity), Bound("valid_max", double.PositiveInfinity));

        // Floats beside a scale that the band lacks were unpacked by some tool, and the range is of the integers that they were.
        var wasUnpacked = !unpacking.Type.IsInteger() && !unpacking.IsPacked
            && (Bound("scale_factor", 1) != 1 || Bound("add_offset", 0) != 0);
        if (wasUnpacked || !(lowest <= highest))
        {
            return unpacking;
        }

        // Fractions cannot bound integers, so they are in unpacked units.
        static bool IsFraction(double bound) => double.IsFinite(bound) && !double.IsInteger(bound);
        if (unpacking.Type.IsInteger() && unpacking is { Scale: > 0, IsPacked: true } && (IsFraction(lowest) || IsFraction(highest)))
        {
            lowest = Math.Round((lowest - unpacking.Offset) / unpacking.Scale);
            highest = Math.Round((highest - unpacking.Offset) / unpacking.Scale);
        }

        return unpacking with
        {
            Lowest = Math.Max(unpacking.AsStored(lowest), double.MinValue),
            Highest = Math.Min(unpacking.AsStored(highest), double.MaxValue),
        };
    }
}
