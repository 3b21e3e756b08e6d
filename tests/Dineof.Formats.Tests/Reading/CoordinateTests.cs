using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Formats.Tests.Reading;

public sealed class CoordinateTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("y", "x")]
    [InlineData("a", "b")]
    [InlineData("x", "y")]
    public void Latitudes_and_longitudes_are_kept_whatever_their_dimensions_are_called(string alongLatitude, string alongLongitude)
    {
        var document = new NetCdfDocument();
        var (time, rows, columns) =
            (document.AddDimension("time", 2), document.AddDimension(alongLatitude, 2), document.AddDimension(alongLongitude, 3));
        document.Add<double>("time", [time], Attributes.Empty.With("units", "days since 2023-04-01"), [0, 1]);
        document.Add<double>("lat", [rows], Attributes.Empty.With("units", "degrees_north"), [10, 11]);
        document.Add<double>("lon", [columns], Attributes.Empty.With("units", "degrees_east"), [20, 21, 22]);
        document.Add("v", [time, rows, columns], Attributes.Empty, new float[12]);
        document.Save(_folder["a.nc"], OutputFormat.NetCdf3);

        var description = Cube.Describe(_folder["a.nc"]);

        Assert.True(description.Grid.IsGeographic);
        Assert.Equal([10.0, 11], description.Grid.Y.Values);
        Assert.Empty(description.Warnings);
    }
}
