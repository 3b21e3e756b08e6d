using Dineof.Formats.GeoTiff;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Catalogue;

/// <summary>What a NetCDF file or a GeoTIFF says of itself, whether or not it would do as an input.</summary>
/// <param name="Attributes">Those of the whole file.</param>
/// <param name="Band">The name of a GeoTIFF's first band.</param>
internal sealed record FileLabel(Attributes Attributes, string Band = "")
{
    /// <summary>Null for a file that is missing, damaged or of another format.</summary>
    public static FileLabel? Read(string path)
    {
        try
        {
            using var input = InputFile.Open(path);
            return FileSignature.Find(input) == SourceFormat.GeoTiff ? OfTiff(input) : OfNetCdf(input);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static FileLabel OfNetCdf(InputFile input)
    {
        using var file = NetCdfFile.Open(input);
        return new(file.Attributes);
    }

    private static FileLabel OfTiff(InputFile input)
    {
        using var reader = new TiffReader(input);
        var band = reader.Guard(() => TiffBand.ReadAll(reader, input))[0];
        return new(new(band.Items.OfImage.Select(item => KeyValuePair.Create(item.Name, (object)item.Text))), band.Description);
    }
}
