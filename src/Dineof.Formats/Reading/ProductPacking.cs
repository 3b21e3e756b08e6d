using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>
/// Settles a scale that a converter has left in doubt. MODIS files divide by theirs in some products, and multiply in others.
/// </summary>
internal static class ProductPacking
{
    /// <param name="unpacking">As the format declares it.</param>
    /// <param name="product">The variable's product, if it is known.</param>
    /// <param name="noted">A scale that is only mentioned in the file's metadata.</param>
    /// <param name="doubt">What stays in doubt.</param>
    public static Unpacking Settle(Unpacking unpacking, Product? product, double? noted, out string? doubt)
    {
        doubt = null;
        if (!unpacking.Type.IsInteger())
        {
            return unpacking;
        }

        var stated = unpacking.IsPacked ? unpacking.Scale : noted ?? 1;
        if (product is { Scale: { } scale } && (Math.Abs((stated / scale) - 1) < 1e-4 || Math.Abs((stated * scale) - 1) < 1e-4))
        {
            return Math.Abs((unpacking.Scale / scale) - 1) < 1e-4 ? unpacking : unpacking with { Scale = scale, InSinglePrecision = false };
        }

        if (!unpacking.IsPacked && stated != 1)
        {
            doubt = $"The metadata mention a scale_factor of {stated:G6}, but the band has no scale, so the values are not unpacked. "
                + "If they should be, set it with gdal_edit.py -scale.";
        }
        else if (!unpacking.IsPacked && product?.Scale is { } usual)
        {
            doubt = $"The files declare no scale, so the values are not unpacked. {product.Name} is stored in steps of {usual:G6}.";
        }
        else if (stated is 1000 or 10_000)
        {
            doubt = $"The values are multiplied by the scale, {stated}. Some MODIS products mean it as a divisor: check their size.";
        }

        return unpacking;
    }
}
