using System.Runtime.InteropServices;
using Dineof.Formats.Writing;

namespace Dineof.Formats.GeoTiff;

/// <summary>Writes members as a folder with one GeoTIFF for each scene, which has a band for each member at each level.</summary>
internal static class GeoTiffMembers
{
    public static void Write(MemberProduct members, string folder, WriteRun run)
    {
        var series = members.Series;
        var placement = RasterPlacement.Of(series);
        var names = SceneFileNames.Of(series);
        var bands = Enumerable.Range(0, members.Count).SelectMany(member => GdalMetadataEncoder.Bands(series, $" realization {member}"));
        var metadata = new GdalMetadataEncoder(GdalMetadataEncoder.Global(members.Product, series), bands, members.Attributes);
        var subfolder = Directory.CreateDirectory(Path.Combine(folder, MemberProduct.Name)).FullName;
        run.ForEach(names.Length, scene =>
        {
            Action<int, Span<byte>> Reader(int band) => (row, into) =>
            {
                run.Cancellation.ThrowIfCancellationRequested();
                members.Read(band / series.LevelCount, scene, band % series.LevelCount, row, MemoryMarshal.Cast<byte, float>(into));
            };
            var readers = Enumerable.Range(0, members.Count * series.LevelCount).Select(Reader);
            new OutputRaster(series.Grid.Rows, series.Grid.Columns, sizeof(float), [.. readers])
                .Save(Path.Combine(subfolder, names[scene]), placement, metadata.For(series.Scenes[scene]));
        });
    }
}
