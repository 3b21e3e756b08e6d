using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Projections;

namespace Dineof.Formats.Tests.Reading;

public sealed class AxisTests : IDisposable
{
    private static readonly Attributes None = Attributes.Empty;

    private readonly TempFolder _folder = new();
    private readonly NetCdfDocument _document = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void One_level_is_chosen_by_its_coordinate_which_the_series_keeps()
    {
        DocumentDimension[] dimensions = [Dimension("time", 2), Dimension("depth", 3), Dimension("y", 1), Dimension("x", 2)];
        _document.Add<float>("depth", [dimensions[1]], None.With("units", "m"), [0.5f, 9.6f, 20]);
        _document.Add("v", dimensions, None, [.. Enumerable.Range(0, 12).Select(index => (float)index)]);
        var path = Save();

        Assert.Equal([0.5, 9.6f, 20], Cube.Describe(path).Levels.Values);
        Assert.Contains("outside 'depth'. Choose from: 0.5, 9.6, 20", Cube.Refusal(path, new() { Level = 100 }));
        Assert.Equal([[2f, 3], [8f, 9]], Cube.Load(path, new() { Level = 10 }).Scenes);
        Assert.Equal(9.6f, Assert.Single(Cube.Describe(path, new() { Level = 10 }).ScalarCoordinates).Value);
    }

    [Theory]
    [InlineData("lat", "lon", "decimal deg")]
    [InlineData("Latitude", "Longitude", "°")]
    [InlineData("phi", "lambda", "Decimal Degrees")]
    public void Maps_of_coordinates_are_kept_whatever_their_units(string latitude, string longitude, string units)
    {
        var path = new Row().With<float>("v", [1, 2])
            .With<float>(latitude, [40, 41], None.With("units", units).With("long_name", "Latitude"))
            .With<float>(longitude, [5, 6], None.With("units", units).With("long_name", "Longitude")).Save(_folder["a.nc"]);
        var grid = Cube.Describe(path).Grid;
        Assert.Equal([40.0, 41, 5, 6], [.. grid.Latitudes.Values, .. grid.Longitudes.Values]);
    }

    [Theory]
    [InlineData("polar")]
    [InlineData("polar: x y")]
    [InlineData("degrees: lat lon polar: x y")]
    [InlineData(" ../polar")]
    public void The_grid_mapping_of_the_axes_is_found_and_its_current_names_are_known(string attribute)
    {
        var (y, x) = (Dimension("y", 1), Dimension("x", 2));
        var polar = None.With("grid_mapping_name", "polar_stereographic").With("longitude_of_projection_origin", -45.0)
            .With("latitude_of_projection_origin", 90.0).With("standard_parallel", 70.0);
        _document.Add("degrees", [], None.With("grid_mapping_name", "latitude_longitude"), [0]);
        _document.Add("polar", [], polar, [0]);
        _document.Add<float>("v", [y, x], None.With("grid_mapping", attribute), [1, 2]);
        Assert.Equal(-45, CrsKeys.From(Cube.Describe(Save()).Grid, metresPerUnit: 1)[CrsKey.PoleLongitude]);
    }

    [Theory]
    [InlineData("month as %Y%m.%f", "", 202012, 202101, "2020-12-01 2021-01-01")]
    [InlineData("year as %Y.%f", "", 2020, 2021, "2020-01-01 2021-01-01")]
    [InlineData("day as %Y%m%d.%f", "", 20201231.5, 20210101.5, "2020-12-31 2021-01-01")]
    [InlineData("day", "time in julian days", 2459366.5, 2459367.5, "2021-06-01 2021-06-02")]
    [InlineData("day", "Modified Julian Date", 59366, 59367, "2021-06-01 2021-06-02")]
    [InlineData("YYYYDDD", "", 2021152, 2021153, "2021-06-01 2021-06-02")]
    [InlineData("day", "", 59366, 59367, " ")]
    public void Numbers_are_dates_where_their_attributes_say_so(string units, string longName, double first, double second, string dates)
    {
        var time = TwoScenes("time");
        _document.Add("time", [time], None.With("units", units).With("long_name", longName), [first, second]);
        Assert.Equal(dates, Dates());
    }

    [Fact]
    public void Dates_are_found_beside_a_coordinate_that_only_counts()
    {
        var time = TwoScenes("time");
        _document.Add("time", [time], None, [1, 2]);
        _document.Add("acquisition_date", [time], None.With("units", "days since 2021-06-01"), [0, 9]);
        Assert.Equal("2021-06-01 2021-06-10", Dates());
    }

    [Fact]
    public void Dates_are_put_together_from_their_parts()
    {
        var record = TwoScenes("record");
        _document.Add("year", [record], None, [2020, 2021]);
        _document.Add("month", [record], None, [12, 1]);
        Assert.Equal("2020-12-01 2021-01-01", Dates());
    }

    private DocumentDimension Dimension(string name, int length) => _document.AddDimension(name, length);

    private DocumentDimension TwoScenes(string along)
    {
        var time = Dimension(along, 2);
        _document.Add<float>("v", [time, Dimension("y", 1), Dimension("x", 1)], None, [1, 2]);
        return time;
    }

    private string Dates() => string.Join(' ', Cube.Describe(Save()).Scenes.Select(scene => $"{scene.Time:yyyy-MM-dd}"));

    private string Save()
    {
        _document.Save(_folder["a.nc"], OutputFormat.NetCdf3);
        return _folder["a.nc"];
    }
}
