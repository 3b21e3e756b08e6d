using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Eof;
using Dineof.Cli.Tests.Support;
using Dineof.Formats.Tables;
using static Dineof.Cli.Tests.Eof.EofRuns;

namespace Dineof.Cli.Tests.Stations;

public sealed class StationCommandTests : IDisposable
{
    private const int Days = 120;

    private static readonly string[] Names = ["A", "Bé", "C, north", "D", "E", "F"];

    private readonly EofRuns _runs = new();

    public void Dispose() => _runs.Dispose();

    [Fact]
    public void A_long_table_is_filled_with_its_observations_kept_to_the_last_digit()
    {
        static bool Hidden(int station, int day) => day == 60 || (day + (17 * station)) % 40 < 5;
        var output = _runs.Folder["filled"];

        DineofCommand.Succeed("fill", Long("long.csv", Hidden), "--output", output);

        var table = CsvTable.Read(Path.Combine(output, "filled.csv"));
        var (values, errors, filled) = (table.Find("sst").Numbers(), table.Find("error").Numbers(), table.Find("filled").Numbers());
        Assert.Equal((Days * Names.Length, "°C", "2024-01-01"), (table.Count, table.Find("sst").Units, table.Cell(0, 0)));
        foreach (var row in Enumerable.Range(0, table.Count))
        {
            var (day, station) = Math.DivRem(row, Names.Length);
            Assert.Equal(
                (Names[station], Hidden(station, day), day == 60),
                (table.Cell(row, 1), filled[row] == 1, table.Find("unconstrained")[row] == "1"));
            Assert.Equal(Truth(station, day), values[row], !Hidden(station, day) ? 0 : day == 60 ? 3 : 0.5);
            Assert.True(errors[row] > 0);
        }

        Assert.Contains("C, north", File.ReadAllText(Path.Combine(output, "report.html")));
    }

    [Theory]
    [InlineData("count", "log")]
    [InlineData("count", "none", "--transform", "none")]
    [InlineData("rain", "none")]
    public void Skewed_values_are_filled_as_logarithms_and_the_result_goes_into_eof(string name, string transform, params string[] options)
    {
        var (path, random) = (_runs.Folder["skewed.csv"], new Random(1));
        double Value(int day) => Math.Exp((3 * Math.Pow(Math.Sin(day / 5.0), 9)) + Math.Sin(day) + random.NextDouble());
        CsvOutput.Write(
            path,
            ["date", "station", "lat", "lon", name],
            from day in Enumerable.Range(0, Days)
            from station in Enumerable.Range(0, 4).Where(station => (day + station) % 9 > 0)
            select new object[] { Date(day), Names[station], 40 + station, 5, Value(day) });

        var output = _runs.Run(["fill", path, .. options]);

        Assert.Equal(transform, Summary(output)["transform"].ToString());
        Assert.Equal(name, Summary(_runs.Run("eof", Path.Combine(output, "filled.csv")))["variables"][0]["variable"].ToString());
    }

    [Fact]
    public void Members_keep_the_observations_and_depend_only_on_their_number()
    {
        var path = Long("long.csv", (station, day) => (day + (17 * station)) % 40 < 5);
        CsvTable With(string members) => CsvTable.Read(Path.Combine(_runs.Run("fill", path, "--members", members), "filled.csv"));

        var (few, many) = (With("2"), With("9"));

        Assert.Equal(few.Find("member_2").Numbers(), many.Find("member_2").Numbers());
        var rows = many.Find("sst").Numbers().Zip(many.Find("member_9").Numbers(), many.Find("filled").Numbers());
        Assert.All(rows, row => Assert.Equal(row.Third == 0, row.First == row.Second));
    }

    [Fact]
    public void A_validation_hides_outages_and_lists_them()
    {
        var (path, output) = (Long("long.csv", (station, day) => (day + (17 * station)) % 40 < 5), _runs.Folder["scores"]);

        DineofCommand.Succeed("validate", path, "--repeats", "1", "--station-column", "station", "--output", output);

        var methods = JsonNode.Parse(File.ReadAllText(Path.Combine(output, "validation.json")))["methods"];
        Assert.InRange((double)methods["multiscale"]["rms"] / (double)methods["linear"]["rms"], 0, 0.7);
        Assert.Equal((int)methods["multiscale"]["count"], CsvTable.Read(Path.Combine(output, "withheld.csv")).Count);
        Assert.Null(methods["oi"]);
        Assert.Contains("In virtual outages", File.ReadAllText(Path.Combine(output, "report.html")));
    }

    [Fact]
    public void A_wide_table_comes_back_wide_too_and_a_second_variable_has_its_own_file()
    {
        var wide = _runs.Folder["wide.csv"];
        CsvOutput.Write(wide, ["date", .. Names], Enumerable.Range(0, Days).Select(day =>
            Names.Select((_, station) => (object)((day + (9 * station)) % 30 < 3 ? -999 : Truth(station, day))).Prepend(Date(day))));

        var output = _runs.Run("fill", wide, "--missing-value", "-999", "--method", "classic", "--with", Long("long.csv"), "--oi-error");

        var back = CsvTable.Read(Path.Combine(output, "filled-wide.csv"));
        AssertClose(Enumerable.Range(0, Days).Select(day => Truth(0, day)), back.Find("A").Numbers(), 0.5);
        Assert.NotNull(CsvTable.Read(Path.Combine(output, "filled-2.csv")).Find("oi_error"));
        Assert.Contains("undeclared code -999", Summary(_runs.Run("eof", wide))["warnings"].ToString());
    }

    [Fact]
    public void The_common_mode_is_filtered_out_and_later_rows_project_on_it_by_station_name()
    {
        var output = _runs.Run("eof", Long("long.csv"), "--modes", "2", "--scaling", "rms", "--reconstruct", "1-2", "--forecast", "2");
        var later = _runs.Run("eof", Long("later.csv", (station, _) => station == 0), "--use-modes", Path.Combine(output, "eofs.nc"));

        double[] Column(string folder, string file, string name) => CsvTable.Read(Path.Combine(folder, file)).Find(name).Numbers();
        Assert.Equal(1, Column(output, "eofs.csv", "eof")[..6].Average(value => value * value), 1e-6);
        Assert.Equal(Read(output, "eigenvalue"), Column(output, "spectrum.csv", "eigenvalue"));
        var filtered = Column(output, "reconstruction.csv", "filtered").Where((_, row) => row % 6 == 2).ToArray();
        Assert.InRange(filtered.Max() - filtered.Min(), 0, 0.1);
        AssertClose(Column(output, "pcs.csv", "pc1"), Column(later, "pcs.csv", "pc1"), 0.05);
        Assert.Equal(Truth(5, Days + 1), Column(output, "forecast.csv", "value")[^1], 0.2);
        Assert.Equal("2024-05-01", CsvTable.Read(Path.Combine(output, "forecast-pcs.csv")).Cell(1, 0));
    }

    [Fact]
    public void One_gappy_monthly_series_has_its_ssa_pair_and_a_forecast_by_months()
    {
        var path = _runs.Folder["tide.csv"];
        CsvOutput.Write(path, ["year", "month", "level"], Enumerable.Range(0, 120).Where(t => t % 29 != 7)
            .Select(t => new object[] { 2000 + (t / 12), 1 + (t % 12), double.SinPi(t / 9.0) }));

        var output = _runs.Run("eof", path, "--lags", "36", "--modes", "2", "--forecast", "3");

        Assert.Equal(120, (int)Summary(output)["scenes"]);
        Assert.InRange(Read(output, "variance_fraction").Sum(), 0.95, 1);
        Assert.Equal(["2010-01-01", "2010-02-01", "2010-03-01"], CsvTable.Read(Path.Combine(output, "forecast.csv")).Find("time").Present);
    }

    [Fact]
    public void A_lagged_report_is_titled_by_its_variable_and_says_that_logarithms_were_analysed()
    {
        var output = _runs.Folder["lagged"];

        DineofCommand.Succeed("eof", Long("long.csv"), "--lags", "5", "--modes", "2", "--transform", "log", "--output", output);

        var page = File.ReadAllText(Path.Combine(output, "report.html"));
        Assert.All(["<h1>sst</h1>", "Mode 1, sst, lag 4", "log10 of sst", "120 time steps"], expected => Assert.Contains(expected, page));
    }

    [Theory]
    [InlineData("fill", "--modes")]
    [InlineData("eof", "--lags")]
    public void Warnings_speak_of_time_steps(string command, string option)
    {
        var warnings = Summary(_runs.Run(command, Long("long.csv", (_, day) => day == 60), option, "2"))["warnings"].AsArray();

        Assert.Contains(warnings, warning => ((string)warning).Contains("1 of 120 time steps is empty or under 5% complete"));
        Assert.DoesNotContain(warnings, warning => ((string)warning).Contains("scene"));
    }

    [Fact]
    public void Table_options_settle_what_the_file_leaves_open()
    {
        var path = _runs.Folder["odd.csv"];
        File.WriteAllText(
            path,
            "date,who,note,t\n" + string.Concat(Enumerable.Range(0, 12).Select(i => $"0{1 + (i / 2)}/02/2024,{i % 2},n{i},{i * i % 7}\n")));

        Assert.Contains("--date-order", _runs.Refuse("eof", path));
        Assert.Contains("--station-column", _runs.Refuse("eof", path, "--date-order", "dmy"));
        var summary = Summary(_runs.Run("eof", path, "--date-order", "mdy", "--station-column", "who"));
        Assert.StartsWith("2024-06-02", (string)summary["last_time"]);
        Assert.Equal(2, summary["variables"][0]["stations"].AsArray().Count);
    }

    [Theory]
    [InlineData("fill", "--bbox", "0,0,1,1")]
    [InlineData("fill", "--format", "geotiff")]
    [InlineData("fill", "--cv", "mask.nc#v")]
    [InlineData("validate", "--cover", "0.5")]
    [InlineData("validate", "--scenes", "5")]
    [InlineData("validate", "--in-situ", "buoys.csv")]
    [InlineData("eof", "--min-quality", "3")]
    [InlineData("eof", "--weights", "coslat")]
    public void Options_for_grids_are_refused(string command, string option, string value) =>
        Assert.Matches($"long.csv.*{option}", _runs.Refuse(command, Long("long.csv"), option, value));

    [Fact]
    public void The_leading_vertical_mode_of_real_gnss_stations_is_common_to_all()
    {
        var output = _runs.Run(
            "eof", Needs.Data("stations/gnss") + "#ver", "--from", "2012-01-01", "--to", "2016-12-31", "--detrend", "--modes", "2");

        Assert.Equal(18, Read(output, "correlation")[..18].Count(correlation => correlation > 0.2));
        Assert.False((bool)Summary(output)["spectrum"][0]["degenerate"]);
    }

    private static double Truth(int station, int day) =>
        10 + (0.3 * station) + ((1 + (0.1 * station)) * Math.Sin(day / 6.0)) + (0.1 * (station - 2) * Math.Cos(day / 2.5))
        + (0.01 * Math.Sin((day + 1) * (station + 1) * 12.9));

    private static DateOnly Date(int day) => TestScenes.FirstDay.AddDays(day);

    private string Long(string name, Func<int, int, bool> hidden = null)
    {
        CsvOutput.Write(
            _runs.Folder[name],
            ["station", "date", "sst (°C)"],
            from station in Enumerable.Range(0, Names.Length)
            from day in Enumerable.Range(0, Days)
            where hidden?.Invoke(station, day) != true
            select new object[] { Names[station], Date(day), Truth(station, day) });
        return _runs.Folder[name];
    }
}
