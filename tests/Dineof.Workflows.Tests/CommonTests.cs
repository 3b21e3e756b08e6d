using Dineof.Common;

namespace Dineof.Workflows.Tests;

public sealed class CommonTests
{
    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_figure_that_cannot_be_measured_is_null_in_json(double figure) => Assert.Null(JsonStyle.Number(figure));

    [Fact]
    public void Control_characters_from_files_do_not_reach_the_terminal() => Assert.Equal("a [2Jb", Words.Printable("a\e[2Jb"));
}
