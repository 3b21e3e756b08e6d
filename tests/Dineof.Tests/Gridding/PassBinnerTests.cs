using System.Numerics;
using CsCheck;
using Dineof.Gridding;
using Dineof.Scenes;

namespace Dineof.Tests.Gridding;

public sealed class PassBinnerTests
{
    private const int Lines = 40, Width = 30;

    private static readonly CellGrid Globe = new(-30, -180, 1, 1, 60, 360);

    /// <summary>Pixels from a third of a cell to three cells, on any heading, half of the time over the grid's seam.</summary>
    private static readonly Gen<(double Longitude, double Size, double Heading)> Swaths =
        Gen.Select(Gen.OneOf(-178.0, 40.0), Gen.Double[0.3, 3], Gen.Double[0, 2 * Math.PI]);

    [Fact]
    public void The_bands_in_which_a_pass_is_read_do_not_matter() =>
        Gen.Select(Swaths, Gen.Int[4, 15]).ForAll(
            (swath, lines) => Assert.Equal(Bin(swath, Globe.Whole, Lines), Bin(swath, Globe.Whole, lines)), iter: 30);

    [Fact]
    public void A_tile_gets_the_cells_of_the_whole_grid() =>
        Gen.Select(Swaths, Gen.Int[20, 30], Gen.OneOf(0, 215, 350)).ForAll(
            (swath, row, column) =>
            {
                var tile = new Area(row, column, 12, 10);
                var expected = new float[tile.Cells];
                Globe.Whole.Crop<float>(Bin(swath, Globe.Whole, Lines), tile, expected);

                Assert.Equal(expected, Bin(swath, tile, Lines));
            },
            iter: 40);

    /// <summary>Lines are a cell apart, but each scan of ten starts three lines back, as at the edge of MODIS's swath.</summary>
    [Fact]
    public void Overlapping_scans_and_a_lost_line_do_not_change_a_pixels_size()
    {
        var places = new PixelPlaces(Globe);
        places.BeginPass(Width);
        static float Latitude(int line) => line == 15 ? float.NaN : line - (3 * (line / 10));
        var pixels = Enumerable.Range(0, 30 * Width).ToArray();
        places.Next(Array.ConvertAll(pixels, pixel => Latitude(pixel / Width)), Array.ConvertAll(pixels, pixel => 2f * (pixel % Width)));

        foreach (var line in Enumerable.Range(0, 30).Where(line => line != 15))
        {
            places.Measure(line);
            Assert.All(pixels[..Width], pixel => Assert.Equal(new(2, 0), places.Across(pixel)));
            Assert.All(pixels[..Width], pixel => Assert.Equal(new(0, 1), places.Along(pixel)));
        }
    }

    [Fact]
    public void The_quick_bound_holds_for_every_pixel_and_ignores_missing_places() =>
        Gen.Select(Gen.Int, Gen.Int[2, Width], Gen.Int[2, 12]).ForAll(
            (seed, width, lines) =>
            {
                var random = new Random(seed);
                float Near(int step) => random.Next(9) == 0 ? float.NaN : step + (0.2f * random.NextSingle());
                var pixels = Enumerable.Range(0, lines * width).ToArray();
                var places = new PixelPlaces(Globe);
                places.BeginPass(width);
                places.Next(Array.ConvertAll(pixels, pixel => Near(pixel / width)), Array.ConvertAll(pixels, pixel => Near(pixel % width)));

                var bound = places.BoundOnPixels();
                Assert.InRange(Math.Max(bound.X, bound.Y), 0, 1.41);
                foreach (var pixel in pixels)
                {
                    places.Measure(pixel / width);
                    var size = Vector2.Abs(places.Across(pixel % width)) + Vector2.Abs(places.Along(pixel % width));
                    Assert.Equal(bound, Vector2.Max(bound, size));
                }
            },
            iter: 40);

    private static float[] Bin((double Longitude, double Size, double Heading) swath, Area area, int linesAtOnce)
    {
        var (sine, cosine) = Math.SinCos(swath.Heading);
        var places = new PixelPlaces(Globe);
        var binner = new PassBinner(Globe, area);
        places.BeginPass(Width);
        foreach (var band in Enumerable.Range(0, Lines * Width).Chunk(linesAtOnce * Width))
        {
            double Along(int pixel) => swath.Size * ((pixel / Width) - (Lines / 2));
            double Across(int pixel) => swath.Size * ((pixel % Width) - (Width / 2));
            places.Next(
                Array.ConvertAll(band, pixel => (float)((Along(pixel) * cosine) - (Across(pixel) * sine))),
                Array.ConvertAll(band, pixel => (float)(swath.Longitude + (Along(pixel) * sine) + (Across(pixel) * cosine))));
            binner.Add(places, Array.ConvertAll(band, pixel => pixel % 7 == 0 ? float.NaN : pixel), []);
        }

        var sums = new CellSums(area.Cells, keepsTimes: false);
        binner.Finish(sums);
        var means = new float[area.Cells];
        sums.ReadMeans(means);
        return means;
    }
}
