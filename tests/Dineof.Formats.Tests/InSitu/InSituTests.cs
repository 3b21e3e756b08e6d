using System.Text;
using Dineof.Formats.InSitu;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Tests.InSitu;

/// <summary>
/// The scenes are those of 1 to 3 February 2024, on latitudes 41 and 40 and longitudes 179, 180 and 181. Pixel 5 is land.
/// </summary>
public sealed class InSituTests : IDisposable
{
    private const string Header = "time,lat,lon,sst\n";

    private static readonly Grid Degrees =
        new(new("lat", 2, [41, 40], Attributes.Empty), new("lon", 3, [179, 180, 181], Attributes.Empty)) { IsGeographic = true };

    private readonly TempFolder _folder = new();
    private InSituTable _table;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Header + "2024-02-02T15:00Z,41.2,-179.1,20.5")]
    [InlineData("Buoy 7, winter\n\nDatum;Breite;Länge;Temperatur (°C)\n02.02.2024;41,2;-179,1;20,5\n13.02.2024;41,2;-179,1;20,1")]
    [InlineData("time,latitude,longitude,wtmp,wspd\nUTC,degrees_north,degrees_west,K,m s-1\n2024-02-02T15:00:00Z,41.2,179.1,293.65,7")]
    [InlineData("Station\tDate\tLatitude\tLongitude\tWater temp [°F]\n7\t2024-02-02\t41°12'N\t179.1 W\t68.9")]
    [InlineData("date,lat,lon,reading\n2024-02-02,41.2,180.9,20.5")]
    public void A_table_is_read_as_people_save_it(string csv)
    {
        var matchUp = Assert.Single(Match(csv, encoding: Encoding.Unicode).MatchUps);

        Assert.Equal((1, 2, 20.5), (matchUp.Scene, matchUp.Pixel, Math.Round(matchUp.Value, 6)));
    }

    [Fact]
    public void Every_row_is_used_or_counted_with_its_reason()
    {
        var matches = Match("""
            time,lat,lon,depth,sst (°C)
            2024-02-01T09:00Z,41,179,1,20.1
            2024-02-01T11:00Z,41,179,1,20.2
            soon,41,179,1,20
            2024-02-01T12:00Z,,179,1,20
            2024-02-01T12:00Z,41,179,1,-999
            2024-02-01T12:00Z,41,179,50,20
            2024-02-01T12:00Z,41.6,179,1,20
            2024-02-01T12:00Z,40,181,1,20
            2024-02-04T00:00Z,41,179,1,20
            2024-02-03T12:00Z,41,179,1,20
            2024-02-02T12:00Z,41,179,1,293
            """);

        Assert.Equal(3, Assert.Single(matches.MatchUps).Line);
        Assert.Equal(
            "repeated 2,no_time 4,no_position 5,no_value 6,too_deep 7,outside_grid 8,"
            + "on_land 9,no_scene 10,scene_left_out 11,impossible_value 12",
            string.Join(',', matches.Unused.Select(unused => $"{unused.Reason.Key} {unused.FirstLine}")));
    }

    [Theory]
    [InlineData("kelvin", 293, "20.5", 293.65)]
    [InlineData("degree_C", 20, "293.65", 20.5)]
    [InlineData("celsius", 293, "20.5", 293.65)]
    [InlineData(null, 293, "20.5", 293.65)]
    [InlineData("mg m-3", 2, "293.65", 293.65)]
    public void Temperatures_are_taken_to_the_scale_of_the_scenes(string? units, float level, string value, double expected) =>
        Assert.Equal(expected, Match($"{Header}2024-02-01,41,179,{value}", units, level).MatchUps[0].Value, 1e-9);

    [Theory]
    [InlineData("K", Header + "2024-02-01,41,179,20\n2024-02-02,41,179,293", "mixes kelvin (293 on line 3) and Celsius (20 on line 2)")]
    [InlineData("K", "time,lat,lon,sst (K)\n2024-02-01,41,179,20", "InSituOptions.Scale")]
    [InlineData("K", Header + "2024-02-01,41,179,68", "InSituOptions.Scale")]
    [InlineData(null, "time,lat,lon,value\n2024-02-01,41,179,20", "like kelvin against Celsius")]
    [InlineData("mg m-3", "time,lat,lon,t (°C)\n2024-02-01,41,179,20", "holds temperatures, but the scenes are in mg m-3")]
    [InlineData("K", Header + "01/02/2024,41,179,20", "DateOrder")]
    [InlineData("K", "time,lat,lon,a,b\n2024-02-01,41,179,20,21", "any of 'a', 'b'")]
    [InlineData("K", "time,sst\n2024-02-01,20", "no latitude and longitude")]
    [InlineData("K", Header + "2020-02-01,41,179,20", "No scene is near enough in time: 1.")]
    public void What_is_ambiguous_or_does_not_fit_is_refused(string? units, string csv, string message)
    {
        var error = Assert.Throws<InvalidInputException>(() => Match(csv, units, 293));

        Assert.Contains(message, error.Message);
        Assert.Contains("buoys.csv", error.Message);
    }

    [Fact]
    public void Text_in_place_of_a_number_gives_a_warning_and_an_empty_cell_does_not()
    {
        Match(Header + "2024-02-01,41,179,20\n2024-02-01,41,179,\n2024-02-01,about 41,179,20");

        Assert.Contains("line 4: 'about 41' in column 'lat'", Assert.Single(_table.Warnings).ToString());
    }

    [Fact]
    public void The_options_settle_what_the_table_leaves_open()
    {
        var options = new InSituOptions { Column = "B", Scale = TemperatureScale.Fahrenheit, DateOrder = DateOrder.Mdy, Depth = 10 };

        var matchUp = Assert.Single(Match("date,lat,lon,depth,a,b\n02/01/2024,41,179,8,1,68", options: options).MatchUps);

        Assert.Equal((0, 20), (matchUp.Scene, Math.Round(matchUp.Value, 6)));
    }

    [Theory]
    [InlineData(0, 15, 0)]
    [InlineData(0, 24, 1)]
    [InlineData(2, 15, 1)]
    [InlineData(2, 13, 0)]
    public void Scenes_at_midnight_stand_for_their_day_and_others_for_their_moment(int sceneHour, int rowHour, int expected)
    {
        var locator = new SceneLocator([Day(0).AddHours(sceneHour), Day(1).AddHours(sceneHour)], rowsAreDays: false, mostHours: 12);

        Assert.Equal(expected, locator.Find(Day(0).AddHours(rowHour))?.Scene);
    }

    [Theory]
    [InlineData(10.4, 359, 0)]
    [InlineData(10.4, 314, 3)]
    [InlineData(9.5, 45, 0)]
    [InlineData(9.4, -170, 6)]
    [InlineData(8.5, 100, 5)]
    [InlineData(8.4, 100, -1)]
    [InlineData(10.6, 100, -1)]
    public void A_place_lies_in_the_pixel_whose_edges_hold_it_round_the_globe_too(double latitude, double longitude, int expected)
    {
        var globe = Degrees with
        {
            Y = new("lat", 2, [10, 9], Attributes.Empty),
            X = new("lon", 4, [0, 90, 180, 270], Attributes.Empty),
        };

        Assert.Equal(expected, new GridLocator(globe, inDegrees: true).Find(latitude, longitude));
    }

    [Fact]
    public void Places_are_found_on_two_dimensional_coordinates_and_on_projected_axes()
    {
        var turned = Degrees with
        {
            IsGeographic = false,
            Latitudes = new("lat", [10, 11, 12, 11, 12, 13], Attributes.Empty),
            Longitudes = new("lon", [0, 1, 2, -1, 0, 1], Attributes.Empty),
        };

        Assert.Equal([4, -1], new[] { 12.1, 15 }.Select(latitude => new GridLocator(turned, inDegrees: true).Find(latitude, 359.9)));
        Assert.Equal([5, -1], new[] { 0.4, 0.6 }.Select(step => new GridLocator(turned, inDegrees: true).Find(13 + step, 1 + step)));
        Assert.Equal(4, Match("date,x,y,sst\n2024-02-01,180,40,20", grid: Degrees with { IsGeographic = false }).MatchUps[0].Pixel);
        Assert.Contains("projected", Assert.Throws<InvalidInputException>(
            () => Match(Header + "2024-02-01,41,179,20", grid: Degrees with { IsGeographic = false })).Message);
    }

    private static DateTime Day(int scene) => new(2024, 2, 1 + scene, 0, 0, 0, DateTimeKind.Utc);

    private InSituMatches Match(
        string csv, string units = "degree_C", float level = 20, InSituOptions options = null, Encoding encoding = null, Grid grid = null)
    {
        File.WriteAllText(_folder["buoys.csv"], csv, encoding ?? Encoding.UTF8);
        var description = new SeriesDescription
        {
            Format = SourceFormat.NetCdf4,
            Variable = "v",
            Attributes = Attributes.Empty.With("units", units),
            GlobalAttributes = Attributes.Empty,
            Grid = grid ?? Degrees,
            Time = new("time", Attributes.Empty),
            Scenes = [.. Enumerable.Range(0, 3).Select(scene => new SceneInfo("v.nc", Day(scene), scene, scene))],
        };
        var series = new SceneSeries(2, 3, [.. Enumerable.Repeat<float[]>([level, level, level, level, level, float.NaN], 3)]);
        options ??= new();
        _table = InSituTable.Read(_folder["buoys.csv"], description, options);
        return new InSituMatcher(new Described(description), series, Transform.None, new HashSet<int> { 2 }).Match(_table, options);
    }

    /// <summary>The matcher is given the values, and reads none.</summary>
    private sealed record Described(SeriesDescription Description) : ISceneSource
    {
        public void Read(int scene, PixelWindow window, Span<float> into) => throw new NotSupportedException();

        public bool[]? ReadSea(PixelWindow window) => null;

        public void Dispose()
        {
        }
    }
}
