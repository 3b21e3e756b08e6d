using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tests.Reading;

public sealed class BandsTests
{
    [Fact]
    public void Bands_cover_their_window_once_and_the_first_is_the_largest() =>
        Gen.Select(Gen.Int[0, 9], Gen.Int[1, 30], Gen.Int[1, 30], Gen.Int[1, 200]).ForAll((top, rows, columns, mostPixels) =>
        {
            var bands = Bands.Of(new PixelWindow(top, 3, rows, columns), mostPixels);

            Assert.Equal(Enumerable.Range(top, rows), bands.SelectMany(band => Enumerable.Range(band.FirstRow, band.Rows)));
            Assert.Equal(bands[0].Rows, bands.Max(band => band.Rows));
            Assert.InRange(Bands.Pixels(bands[0]), columns, Math.Max(columns, mostPixels));
        });
}
