using Dineof.Formats.GeoTiff;
using Dineof.Formats.Ghrsst;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Catalogue;

internal static class ProductWriters
{
    /// <summary>The writer of a format, which uses <paramref name="threads"/> threads, or every core for 0.</summary>
    public static IProductWriter For(OutputFormat format, int threads = 0) => format switch
    {
        OutputFormat.GeoTiff => new GeoTiffWriter(threads),
        OutputFormat.Ghrsst => new GhrsstWriter(threads),
        OutputFormat.NetCdf or OutputFormat.NetCdf3 or OutputFormat.Zarr => new NetCdfProduct(format, threads),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    /// <summary>GHRSST has no place for members, so they are plain NetCDF-4 beside it.</summary>
    public static void WriteMembers(MemberProduct members, string folder, OutputFormat format, WriteRun run)
    {
        if (format == OutputFormat.GeoTiff)
        {
            GeoTiffMembers.Write(members, folder, run);
        }
        else
        {
            NetCdfMembers.Write(members, folder, format, run);
        }
    }
}
