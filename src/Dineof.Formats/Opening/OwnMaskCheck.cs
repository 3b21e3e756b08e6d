using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Values;

namespace Dineof.Formats.Opening;

/// <summary>
/// A variable called "mask" may mark land with 1, or mark clouds. Unless its attributes say, it is tested against the data.
/// </summary>
internal static class OwnMaskCheck
{
    /// <summary>The file whose land mask is used; null where there is none, or none to trust.</summary>
    public static SeriesFile? Choose(
        SceneReader reader, StoredScene[][] scenes, SeriesDescription series, ReadOptions options, List<Remark> warnings)
    {
        var grid = series.Grid;
        var files = scenes.Select(stored => stored[0].File).Where(file => file.Mask is not null).ToList();
        if (files is [{ Mask: { IsOfLand: true } landMask }, ..] && options.Infers && Measurand.Of(series).Quantity.IsOfLand())
        {
            warnings.Add($"'{series.Variable}' is about land, so '{landMask.Name}' is not applied. Give a mask with {OptionNames.Mask}.");
            return null;
        }

        if (files is not [{ Mask: { IsDeclared: false } mask } first, ..])
        {
            return files.FirstOrDefault();
        }

        var rows = Math.Clamp(Bands.Values / grid.Columns, 1, grid.Rows);
        var sample = new PixelWindow((grid.Rows - rows) / 2, 0, rows, grid.Columns);
        string? doubt;
        try
        {
            var sea = reader.ReadSea(first, sample);
            doubt = !ReferenceEquals(first, files[^1]) && !sea.AsSpan().SequenceEqual(reader.ReadSea(files[^1], sample))
                ? "differs from file to file"
                : HidesTheData(reader, scenes, sample, sea, mask.IsOfLand && options.Infers && IsOfAnySurface(series))
                    ? "would make land of where the observations are"
                    : null;
        }
        catch (InvalidInputException)
        {
            // A damaged scene is reported when it is read for its values.
            doubt = "cannot be checked against the data";
        }

        if (doubt is not null)
        {
            warnings.Add($"The variable '{mask.Name}' {doubt}, so it is not used as the land mask. Give one with {OptionNames.Mask}.");
        }

        return doubt is null ? first : null;
    }

    private static bool IsOfAnySurface(SeriesDescription series) =>
        Measurand.Of(series).Quantity is not (Quantity.WaterTemperature or Quantity.Concentration);

    /// <summary>A quantity that land has too is about the land if most of it lies there.</summary>
    private static bool HidesTheData(SceneReader reader, StoredScene[][] scenes, PixelWindow sample, bool[] sea, bool mayBeAboutLand)
    {
        var values = new float[sea.Length];
        double atSea = 0, onLand = 0, seaPixels = sea.AsSpan().Count(true);
        for (var scene = 0; scene < Math.Min(scenes.Length, 20) && atSea + onLand < Math.Min(1000, sea.Length); scene++)
        {
            reader.Read(scenes[scene], sample, new(values), new() { Screens = false });
            for (var pixel = 0; pixel < sea.Length; pixel++)
            {
                // Models put 0 on their land.
                (sea[pixel] ? ref atSea : ref onLand) += float.IsNaN(values[pixel]) || (values[pixel] == 0 && !sea[pixel]) ? 0 : 1;
            }
        }

        return (mayBeAboutLand && onLand > atSea) || atSea / Math.Max(seaPixels, 1) < 0.1 * onLand / Math.Max(sea.Length - seaPixels, 1);
    }
}
