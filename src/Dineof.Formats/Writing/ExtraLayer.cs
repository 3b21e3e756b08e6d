using Dineof.Formats.Model;

namespace Dineof.Formats.Writing;

/// <summary>A map that is written beside a filled variable, and tells of its observations and not of its fit.</summary>
/// <param name="Name">Its folder among GeoTIFFs, and the end of its variable's name in NetCDF.</param>
/// <param name="Attributes">Its CF attributes. With <c>flag_masks</c>, NetCDF stores it as 16-bit integers.</param>
/// <param name="Read">Gives its rows.</param>
internal sealed record ExtraLayer(string Name, Attributes Attributes, RowReader<float> Read)
{
    public const string Sources = "source", IceFraction = "ice_fraction";

    public bool IsFlags => Attributes["flag_masks"] is not null;

    public void ReadFlags(int scene, int firstRow, Span<short> into)
    {
        using var values = new Rented<float>(into.Length);
        Read(scene, firstRow, values.Span);
        for (var pixel = 0; pixel < into.Length; pixel++)
        {
            into[pixel] = (short)values.Array[pixel];
        }
    }
}
