using Dineof.Formats.Tests.GeoTiff;
using Dineof.Formats.Tests.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Tests.Times;

public sealed class NotedDateTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("LC81000602021152LGN00_B10.TIF", "2021-06-01T00:00:00Z")]
    [InlineData("LT52000251985152XXX01.tif", "1985-06-01T00:00:00Z")]
    [InlineData("L71044034_03420010105_B40.TIF", "2001-01-05T00:00:00Z")]
    [InlineData("EO1H0440342003171110PZ.tif", "2003-06-20T00:00:00Z")]
    [InlineData("AST_L1T_00305122004103012_20150504.tif", "2004-05-12T10:30:12Z")]
    [InlineData("OR_ABI-L2-SSTF-M6_G16_s20220111200206_e20220111259514.tif", "2022-01-11T12:00:20Z")]
    public void Dates_are_found_among_the_other_digits_of_a_scenes_name(string name, string date) =>
        Assert.Equal(date, DateText.Iso(DateText.Find(name).Value));

    [Theory]
    [InlineData("2021_06_01_LST_Day_1km", "LST_Day_1km")]
    [InlineData("20210601T101031_20210601T101502_T32TQM_B8A", "B8A")]
    [InlineData("LC08_044034_20210601_ST_B10", "ST_B10")]
    [InlineData("Kd_490_2021-06-01T12:00:00Z", "Kd_490")]
    [InlineData("sst 01Jun2021", "sst")]
    [InlineData("X2021.06.01", "")]
    public void A_bands_name_loses_only_its_date(string description, string name) => Assert.Equal(name, DateText.Without(description));

    [Theory]
    [InlineData("""{"time": ["2021-06-01", "2021-06-10"], "timestep": "days"}""", "2021-06-01 2021-06-10")]
    [InlineData("""{"time": ["2020-12-00", "2021-01-00"], "timestep": "yearmonths"}""", "2020-12-01 2021-01-01")]
    [InlineData("""{"time": [2020, 2021], "timestep": "years"}""", "2020-01-01 2021-01-01")]
    [InlineData("""{"time": [2020, 2021], "timestep": "raw"}""", " ")]
    [InlineData("""{"unit": ["K", "K"]}""", " ")]
    public void A_terra_stack_has_its_dates_beside_it(string json, string dates) =>
        Assert.Equal(dates, string.Join(' ', Cube.Describe(Stack(json)).Scenes.Select(scene => $"{scene.Time:yyyy-MM-dd}")));

    [Theory]
    [InlineData("""{"time": ["2021-06-01"]}""", "1 times for 2 bands")]
    [InlineData("""{"time": ["2021-06-01", """, "not valid JSON")]
    public void A_side_file_that_does_not_fit_is_named(string json, string words) =>
        Assert.Matches($"a.tif.aux.json.*{words}", Cube.Refusal(Stack(json)));

    [Fact]
    public void A_date_in_the_metadata_counts_only_where_the_name_has_none()
    {
        var image = new Image([1]) { Metadata = [("RANGEBEGINNINGDATE", "2021-06-01")] };
        Assert.Equal(new DateTime(2021, 6, 1), Cube.Describe(image.Save(_folder["a.tif"])).Scenes[0].Time);
        Assert.Equal(new DateTime(2021, 6, 5), Cube.Describe(image.Save(_folder["20210605.tif"])).Scenes[0].Time);
    }

    private string Stack(string json)
    {
        File.WriteAllText(_folder["a.tif.aux.json"], json);
        return new Image([1], [2]) { Names = ["sst_1", "sst_2"] }.Save(_folder["a.tif"]);
    }
}
