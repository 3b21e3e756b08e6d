using Dineof.Cli.Tests.Support;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Cli.Tests.Observations;

/// <summary>Synthetic granules of 4 by 4 pixels in producers' layouts. The odd lines carry the flags that a test gives.</summary>
public sealed class ProducerSwathTests : IDisposable
{
    private static readonly Attributes None = Attributes.Empty;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("chlor_a", "COCCOLITH", 8)]
    [InlineData("pic", "COCCOLITH", 16)]
    [InlineData("pic", "CLDICE", 8)]
    [InlineData("par", "CLDICE", 16)]
    [InlineData("par", "LAND", 8)]
    public void The_flags_of_NASAs_level_2_follow_the_variable(string variable, string flag, int kept) =>
        Assert.Equal(kept, Kept(new(Nasa(variable, flag, west: 10)) { Variable = variable, Grid = new(10, 30, 14, 34, 1) }).Length);

    [Fact]
    public void One_wavelength_of_a_spectrum_is_gridded() => Assert.Equal(
        Enumerable.Repeat(2f, 8),
            Kept(new(Nasa("Rrs", "CLDICE", west: 10)) { Variable = "Rrs", Level = 443, Grid = new(10, 30, 14, 34, 1) }));

    [Fact]
    public void A_granule_over_the_date_line_counts_though_its_bounds_are_sorted() =>
        Assert.Equal(4, Kept(new(Nasa("chlor_a", "CLDICE", west: 178, reach: 175)) { Grid = new(179, 30, -179, 34, 1) }).Length);

    [Fact]
    public void Times_of_pixels_in_milliseconds_stay_within_their_day()
    {
        var path = SyntheticCube.OfDays(3).With("sst", "degC", (_, _, _) => 18).With("sst_dtime", "milliseconds", (_, y, _) => 25_000 * y);
        Assert.Equal(3, Gridded.Of(new(path.Save(_folder["a.nc"])) { Step = "1d" }).Series.Count);
    }

    [Fact]
    public void A_Sentinel_3_folder_is_a_swath_with_the_navigation_and_the_flags_of_its_other_files()
    {
        var granule = Directory.CreateDirectory(_folder["in/S3A_OL_2_WFR____20210601T101016_003.SEN3"]).FullName;
        void Save(string name, Action<NetCdfDocument, DocumentDimension[]> add)
        {
            var document = new NetCdfDocument { Attributes = None.With("start_time", "2021-06-01T10:10:16Z") };
            add(document, [document.AddDimension("rows", 4), document.AddDimension("columns", 4)]);
            document.Save(Path.Combine(granule, name));
        }

        Save("chl_nn.nc", (file, shape) => file.Add("CHL_NN", shape, None, Map((_, _) => 0.5f)));
        Save("tsm_nn.nc", (file, shape) => file.Add("TSM_NN", shape, None, Map((_, _) => 0.7f)));
        Save("geo_coordinates.nc", (file, shape) => Navigate(file, shape, west: 10));
        var flags = None.With("flag_masks", 2, 8, 1 << 30).With("flag_meanings", "WATER CLOUD RWNEG_O21");
        Save("wqsf.nc", (file, shape) => file.Add("WQSF", shape, flags, Map((line, _) => (1 << 30) + (line % 2 == 1 ? 8 : 2))));

        Assert.Contains("it is a swath", DineofCommand.Refuse("fill", _folder["in"], "--output", _folder["out"]));
        Assert.Equal(Enumerable.Repeat(0.5f, 8), Kept(new(_folder["in"]) { Grid = new(10, 30, 14, 34, 1) }));
        Assert.Equal(Enumerable.Repeat(0.7f, 8), Kept(new(_folder["in"]) { Variable = "TSM_NN", Grid = new(10, 30, 14, 34, 1) }));
    }

    private static float[] Kept(Workflows.InputOptions input) => [.. Gridded.Of(input).Series.Scenes[0].Where(float.IsFinite)];

    private static T[] Map<T>(Func<int, int, T> value) => [.. Enumerable.Range(0, 16).Select(pixel => value(pixel / 4, pixel % 4))];

    private static void Navigate(NetCdfDocument file, DocumentDimension[] shape, double west)
    {
        file.Add("latitude", shape, None.With("units", "degrees_north"), Map((line, _) => 30.5 + line));
        file.Add("longitude", shape, None.With("units", "degrees_east"), Map((_, pixel) => Math.IEEERemainder(west + 0.5 + pixel, 360)));
    }

    private string Nasa(string variable, string flag, double west, double reach = 180)
    {
        var file = new NetCdfDocument
        {
            Attributes = None.With("processing_level", "L2").With("time_coverage_start", "2021-06-01T12:00:00Z")
                .With("geospatial_lat_min", 30.0).With("geospatial_lat_max", 34.0)
                .With("geospatial_lon_min", -reach).With("geospatial_lon_max", reach),
        };
        DocumentDimension[] shape = [file.AddDimension("number_of_lines", 4), file.AddDimension("pixels_per_line", 4)];
        Navigate(file, shape, west);
        file.Add("l2_flags", shape, None.With("flag_masks", 1).With("flag_meanings", flag), Map((line, _) => line % 2));
        if (variable == "Rrs")
        {
            shape = [.. shape, file.AddDimension("wavelength_3d", 2)];
            file.Add<int>("wavelength_3d", shape[2..], None, [412, 443]);
        }

        file.Add<float>(variable, shape, None, [.. Map((_, _) => 0).SelectMany(_ => variable == "Rrs" ? [1f, 2] : new[] { 1f })]);
        file.Save(_folder["granule.nc"]);
        return _folder["granule.nc"];
    }
}
