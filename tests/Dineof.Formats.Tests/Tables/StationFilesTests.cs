using Dineof.Formats.Tables;

namespace Dineof.Formats.Tests.Tables;

public sealed class StationFilesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("t.csv:date,stn_id,lat,t|2024-01-02,B,5,4|2024-01-01,A,7,1|2024-01-02,A,7,2|2024-01-01,B,5,NA|2024-01-01,A,7,1")]
    [InlineData("t.csv:date,where,t|2024-01-02,B,4|2024-01-01,A,1|2024-01-02,A,2|2024-01-01,B,")]
    [InlineData("t.csv:,date,B,A,year|0,2024-01-01,,1,2024|1,2024-01-02,4,2,2024")]
    [InlineData("A.csv:date,t|2024-01-01,1|2024-01-02,2", "B.csv:date;t|2024-01-01;|2024-01-02;4", "README.txt:Notes")]
    [InlineData("A.csv:date,t|2024-01-01,1|2024-01-02,2", "B.csv:date,t|2024-01-02,4")]
    [InlineData("1.csv:date,A|2024-01-01,1|2024-01-02,2", "2.csv:date,B|2024-01-01,|2024-01-02,4")]
    [InlineData("1.tsv:date\tA\tB|2024-01-01\t1\t", "2.TSV:date\tA\tB|2024-01-02\t2\t4")]
    [InlineData("1.csv:time,t,group|2024-01-01,1,A|2024-01-02,2,A", "2.csv:time,t,group|2024-01-01,,B|2024-01-02,4,B")]
    public void Every_shape_gives_the_same_table(params string[] files)
    {
        var table = Read(new(), files);

        Assert.True(StationFiles.AreTables([_folder.Root]));
        Assert.Equal(["A", "B"], table.Stations);
        Assert.Equal([new DateTime(2024, 1, 1), new DateTime(2024, 1, 2)], table.Times);
        Assert.Equal([[1, double.NaN], [2, 4]], table.Values);
    }

    [Theory]
    [InlineData("line 3.*'warm'", "t.csv:date,A,B|2024-01-01,1,2|2024-01-02,warm,3|2024-01-03,1,2|2024-01-04,1,2")]
    [InlineData("line 3.*'warm'", "t.csv:date,A,B|2024-01-01,1,2|2024-01-02,warm,3")]
    [InlineData("line 3.*'2024-02-30' is not a date", "t.csv:date,A|2024-01-01,1|2024-02-30,3|2024-03-01,1")]
    [InlineData("line 3.*line 2.*InputOptions.MergeDuplicates", "t.csv:date,station,t|2024-01-01,A,1|2024-01-01,A,3")]
    [InlineData("line 3.*no name", "t.csv:date,station,t|2024-01-01,A,1|2024-01-01,,3|2024-01-02,A,2")]
    [InlineData(
        "e, n. Choose one with InputOptions.Variable",
        "A.csv:date,e,n|2024-01-01,1,2|2024-01-02,2,3", "B.csv:date,e,n|2024-01-01,1,2|2024-01-02,2,3")]
    [InlineData("different units, K and °C", "t.csv:date,A [K],B [°C]|2024-01-01,280,7")]
    [InlineData("'ALPHA' and 'Alpha.' may be one", "t.csv:date,station,t|2024-01-01,ALPHA,1|2024-01-02,Alpha.,2")]
    [InlineData("may be one station", "t.csv:date,station,t|2024-01-01,Be\u0301,1|2024-01-02,Ｂé,2")]
    [InlineData("Subtract a reference", "t.csv:date,x|2024-01-01,4027893.611|2024-01-02,4027893.614")]
    [InlineData("call their values salt, temp", "a.csv:date,station,salt|2024-01-01,A,35", "b.csv:date,station,temp|2024-01-02,A,9")]
    public void What_would_be_misread_is_refused(string cause, params string[] files) =>
        Assert.Matches($".csv.*{cause}", Assert.Throws<InvalidInputException>(() => Read(new(), files)).Message);

    [Fact]
    public void Options_choose_the_column_and_the_times_and_merge_duplicates()
    {
        var options = new StationOptions { Variable = "N", From = new(2024, 1, 2), MergeDuplicates = true, MissingValues = [99] };

        var table = Read(options, "A.csv:date,e,n|2024-01-01,1,2|2024-01-02,2,3|2024-01-02,2,5|2024-01-03,0,99");

        Assert.Equal(("n", "A"), (table.Variable, table.Stations.Single()));
        Assert.Equal([[4], [double.NaN]], table.Values);
    }

    [Theory]
    [InlineData("no values, and were left out: B", "t.csv:date,station,t|2024-01-01,A,1|2024-01-02,A,2|2024-01-01,B,")]
    [InlineData("left out: B", "t.csv:date,A,B|2024-01-01,1,|2024-01-02,2,NA")]
    [InlineData("left out: note", "t.csv:date,A,B,note|2024-01-01,1,2,calm|2024-01-02,2,3,windy")]
    public void What_is_left_out_is_reported(string warning, string file) =>
        Assert.Contains(warning, Assert.Single(Read(new(), file).Warnings).ToString());

    [Fact]
    public void Names_that_differ_only_in_their_spaces_are_one_station_and_those_that_share_a_time_are_two()
    {
        var table = Read(
            new(),
            "t.csv:date,station,t|2024-01-01,Big Bay,1|2024-01-02,Big\u00A0Bay,2|2024-01-03,Big \u3000Bay,3|2024-01-03,big-bay,4");
        Assert.Equal(["Big Bay", "big-bay"], table.Stations);
        Assert.Equal([1, 2, 3], table.Values.Select(row => row[0]));
    }

    [Theory]
    [InlineData(-999, 17, 1)]
    [InlineData(99.99, 17, 3)]
    [InlineData(0, 290, 1)]
    public void Codes_become_gaps_before_duplicates_are_averaged(double code, double level, int count)
    {
        var rows = Enumerable.Range(1, 28).Select(day => FormattableString.Invariant($"|2024-01-{day:00},A,{level + (day / 10.0)}"));
        var coded = Enumerable.Range(1, count).Select(day => FormattableString.Invariant($"|2024-01-{day:00},A,{code}"));
        var table = Read(new() { MergeDuplicates = true }, $"t.csv:date,station,t{string.Concat(rows.Concat(coded))}");
        Assert.Equal(level + 0.1, table.Values[0][0], 1e-9);
        Assert.Contains("undeclared code", Assert.Single(table.Warnings).ToString());
    }

    [Fact]
    public void Only_regular_times_are_completed()
    {
        DateTime[] Days(params double[] days) => Array.ConvertAll(days, DateTime.UnixEpoch.AddDays);

        Assert.Equal(Days(0, 2, 4, 6), StationTable.Completed(Days(0, 2, 6)));
        Assert.Equal(Days(0, 31, 59, 90), StationTable.Completed(Days(0, 31, 90)));
        Assert.Equal(Days(0, 2, 5), StationTable.Completed(Days(0, 2, 5)));
        Assert.Equal(Days(0, 1, 100), StationTable.Completed(Days(0, 1, 100)));
    }

    [Fact]
    public void A_folder_of_scenes_with_a_table_beside_them_is_not_a_table()
    {
        File.WriteAllText(_folder["scene.nc"], "");
        File.WriteAllText(_folder["index.csv"], "");

        Assert.False(StationFiles.AreTables([_folder.Root]));
        Assert.False(StationFiles.AreTables([_folder["*"]]));
        Assert.True(StationFiles.AreTables([_folder["*.csv#t"]]));
    }

    [Theory]
    [InlineData("A B", "t.csv:date,site,Latitude (°N),Lon,t|2024-01-01,A,48.5,-126,1|2024-01-01,B,50,230,2|2024-01-02,A,48.5,-126,3")]
    [InlineData("A", "t.csv:date,site,lat,lon,t|2024-01-01,A,48.5,-126,1|2024-01-01,B,-999,-999,2|2024-01-02,A,,,3")]
    [InlineData("A B", "A.csv:date;lat;lon;t|2024-01-01;48,4;-126;1|2024-01-02;48,5;-126;2", "B.csv:date;lat;lon;t|2024-01-01;50;9;2")]
    [InlineData("", "t.csv:date,site,lat,lon,t|2024-01-01,A,0,0,1|2024-01-02,A,-1.8,3.9,2|2024-01-03,A,2.2,-4,3")]
    [InlineData("", "t.csv:date,site,lat,t|2024-01-01,A,48.5,1|2024-01-02,A,48.5,2")]
    public void Positions_are_read_where_they_stay_put(string placed, params string[] files)
    {
        var positions = Read(new() { Variable = "t" }, files).Positions;

        Assert.Equal(placed, string.Join(' ', positions.Keys.Order()));
        Assert.Equal((48.5, -126), positions.GetValueOrDefault("A", (48.5, -126)));
    }

    /// <summary>Each file is given as NAME:LINE|LINE.</summary>
    private StationTable Read(StationOptions options, params string[] files)
    {
        foreach (var file in files.Select(file => file.Split(':', 2)))
        {
            File.WriteAllLines(_folder[file[0]], file[1].Split('|'));
        }

        return StationFiles.Read([_folder.Root], options);
    }
}
