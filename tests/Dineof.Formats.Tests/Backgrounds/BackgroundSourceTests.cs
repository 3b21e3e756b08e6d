using CsCheck;
using Dineof.Formats.Backgrounds;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Tests.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Tests.Backgrounds;

public sealed class BackgroundSourceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_plane_is_exact_on_any_covering_grid_and_times() =>
        Gen.Select(Gen.Double[0.7, 3], Gen.Double[1, 4], Gen.Bool, Gen.Int[-1, 1]).ForAll(
            (step, days, falls, turns) =>
            {
                var latitudes = Steps(8, step, 9);
                var cube = new Cube(Steps(-2, days, 9), falls ? [.. latitudes.Reverse()] : latitudes, Steps(19 + (360 * turns), step, 8));

                var read = Read(cube.With("sst", (day, y, x) => Plane(day, y, x - (360 * turns))), new([0, 1.5, 4]));

                float[] expected =
                    [.. from day in new[] { 0, 1.5, 4 } from y in Steps(10, 1, 3) from x in Steps(20, 1, 4) select Plane(day, y, x)];
                Assert.Equal(expected, read.SelectMany(scene => scene), (one, other) => Math.Abs(one - other) < 1e-3);
            },
            iter: 15);

    [Fact]
    public void A_global_background_is_joined_at_its_seam()
    {
        var global = new Cube(null, [0, 20], Steps(5, 10, 36)).With("sst", (_, _, x) => x == 5 ? 4 : x == 355 ? 2 : 0);

        Assert.Equal([2.5f, 3, 3.5f], Read(global, new([0], [10], [-2.5, 0, 2.5]))[0]);
    }

    [Fact]
    public void Coarse_land_takes_the_sea_beside_it_in_every_window()
    {
        var coast = new Cube(null, Steps(0, 1, 40), Steps(0, 1, 40)).With("sst", (_, y, x) => x > 20 ? float.NaN : (float)(y + x));
        using var source = Open(coast, new([0], Steps(10, 0.5, 20), Steps(18, 0.5, 30)));
        var whole = SeriesLoader.Load(source, cancellation: TestContext.Current.CancellationToken).Scenes[0];

        var part = SeriesLoader.Load(source, new(4, 10, 1, 6), cancellation: TestContext.Current.CancellationToken).Scenes[0];

        Assert.Equal(whole[130..136], part);
        Assert.All(part, value => Assert.InRange(value, 31, 33));
        Assert.True(float.IsNaN(whole[29]));
    }

    [Theory]
    [InlineData("days since 1990-01-01", 0)]
    [InlineData("days since 2023-01-01", 14)]
    public void Twelve_months_repeat_every_year_and_stand_for_their_middles(string units, int dayOfMonth)
    {
        double[] months = [.. Enumerable.Range(1, 12).Select(month => new DateTime(1990, month, 1).DayOfYear - 1.0 + dayOfMonth)];
        var climate = new Cube(months, timeUnits: units).With("sst", (day, _, _) => Array.IndexOf(months, day) + 1);

        var read = Read(climate, new([-0.5, 45.5, 470], timeUnits: "days since 2025-01-01"));

        Assert.Equal([6.5f, 2, 4], read.Select(scene => scene[0]), (one, other) => Math.Abs(one - other) < 0.4);
    }

    [Fact]
    public void An_analysis_that_is_late_is_held_with_a_warning()
    {
        using var source = Open(new Cube([0, 1, 2]).With("sst", (day, _, _) => (float)day), new([1, 2, 5, 6]));

        var series = SeriesLoader.Load(source, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal([1f, 2, 2, 2], series.Scenes.Select(scene => scene[0]));
        Assert.Contains("serves for 2 of the scenes", Assert.Single(source.Description.Warnings).ToString());
    }

    [Fact]
    public void Another_period_is_refused() => Assert.Contains(
        "runs from 2023-04-01 to 2023-04-03",
        Assert.Throws<InvalidInputException>(() => Open(new Cube([0, 1, 2]).With("sst"), new([50, 51]))).Message);

    [Theory]
    [InlineData("K", "degC", 300, 26.85)]
    [InlineData("degF", "kelvin", 212, 373.15)]
    [InlineData("celsius", "degF", 100, 212)]
    [InlineData(null, "mg m-3", 3, 3)]
    public void Temperatures_are_converted(string? own, string wanted, float value, double expected) =>
        Assert.Equal(expected, BackgroundUnits.Conversion(own, wanted, "a.nc")(value), 3);

    [Fact]
    public void Other_units_are_refused() =>
        Assert.Contains("in psu", Assert.Throws<InvalidInputException>(() => BackgroundUnits.Conversion("psu", "K", "a.nc")).Message);

    [Fact]
    public void Places_are_found_on_a_turned_grid_across_the_date_line() =>
        Gen.Select(Gen.Double[0, 2], Gen.Double[0, 29], Gen.Double[0, 39]).ForAll((halfTurns, row, column) =>
        {
            var (sine, cosine) = double.SinCosPi(halfTurns);
            double Latitude(double y, double x) => 50 + (0.1 * ((y * cosine) - (x * sine)));
            double Longitude(double y, double x) => Math.IEEERemainder(179 + (0.15 * ((y * sine) + (x * cosine))), 360);
            CoordinateMap Map(Func<double, double, double> of) =>
                new("", [.. Enumerable.Range(0, 1200).Select(pixel => of(pixel / 40, pixel % 40))], Attributes.Empty);
            var grid = new Grid(new("y", 30, null, Attributes.Empty), new("x", 40, null, Attributes.Empty));
            var places = new CurvilinearPlaces(grid with { Latitudes = Map(Latitude), Longitudes = Map(Longitude) });

            var found = places.Find(Latitude(row, column), Longitude(row, column));

            Assert.InRange(double.Hypot(found.Row - row, found.Column - column), 0, 0.02);
            Assert.True(double.IsNaN(places.Find(Latitude(-3, column), Longitude(-3, column)).Row));
        });

    private static double[] Steps(double first, double step, int count) => [.. Enumerable.Range(0, count).Select(i => first + (i * step))];

    private static float Plane(double day, double latitude, double longitude) => (float)(day + (2 * latitude) - (0.5 * longitude));

    private float[][] Read(Cube background, Cube data)
    {
        using var source = Open(background, data);
        return SeriesLoader.Load(source).Scenes;
    }

    private BackgroundSource Open(Cube background, Cube data)
    {
        var folder = _folder[Guid.NewGuid().ToString("N")];
        var series = Cube.Describe(data.With("sst").Save(Path.Combine(folder, "data.nc")));
        return BackgroundSource.Open(background.Save(Path.Combine(folder, "background.nc")), [(series, Transform.None)], new());
    }
}
