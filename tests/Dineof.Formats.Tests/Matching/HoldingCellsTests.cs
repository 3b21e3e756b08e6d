using CsCheck;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;

namespace Dineof.Formats.Tests.Matching;

public sealed class HoldingCellsTests
{
    [Fact]
    public void Each_pixel_takes_the_coarse_cell_that_holds_it_with_or_without_coordinates() =>
        Gen.Select(Gen.Int[2, 9], Gen.Int[1, 6], Gen.Bool).ForAll((cells, factor, hasCoordinates) =>
        {
            var map = HoldingCells.Find(Square(cells * factor, size: 10, hasCoordinates), Square(cells, 10 * factor, hasCoordinates));

            Assert.NotNull(map);
            Assert.Equal(Enumerable.Range(0, cells * factor).Select(pixel => pixel / factor), map.Rows);
            Assert.Equal(map.Rows, map.Columns);
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_layer_that_covers_only_part_has_no_match(bool hasCoordinates) =>
        Assert.Null(HoldingCells.Find(Square(10, size: 10, hasCoordinates), Square(3, size: 20, hasCoordinates)));

    private static Grid Square(int cells, double size, bool hasCoordinates)
    {
        double[]? centres = hasCoordinates ? [.. Enumerable.Range(0, cells).Select(cell => (cell + 0.5) * size)] : null;
        return new(new("y", cells, centres, Attributes.Empty), new("x", cells, centres, Attributes.Empty));
    }
}
