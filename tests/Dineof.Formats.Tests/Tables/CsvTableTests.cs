using System.Globalization;
using System.Text;
using CsCheck;
using Dineof.Formats.Tables;

namespace Dineof.Formats.Tests.Tables;

public sealed class CsvTableTests : IDisposable
{
    private const string Plain = "date,station,sst\n2024-01-02,Bé,12.5\n2024-01-31,C,-1.25\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Plain, 2)]
    [InlineData("Date ;Station ;SST (°C)\r\n02.01.2024;Bé;12,5\r\n31.01.2024;C;−1,25\r\n;;\r\n", 2)]
    [InlineData("sst\tstation\tdate\r12.5\t Bé \t1/2/2024\r-1.25\tC\t1/31/2024", 2)]
    [InlineData("sep=;\ndate;station;sst;\n02/01/2024;Bé;1.25e1;\n   \n31/01/2024;C;-1.25;\n", 3)]
    [InlineData(
        "Buoys, all\nExported on,2025-03-04\n\n,Place,Water\ndate,station,sst\n2 Jan 2024,Bé,12.5\n31-Jan-24,C,-1.25\nTotal,,11.25\n", 6)]
    [InlineData("\"date\", \"station\", \"sst\"\nUTC,,degree_C\n\"Jan 2, 2024\", \"Bé\", \"12,5\"\n2024/01/31, C, \"-1,25\"\n", 3)]
    [InlineData("#YY  MM DD station sst\n#yr  mo dy - degC\n2024 01 02 Bé  12.5\n2024 01 31 C  -1.25\n", 3)]
    [InlineData("# a comment\ndate|station|sst\n20240102|Bé|12.5\n# another\ndate|station|sst\n20240131|C|-1.25\n", 3)]
    [InlineData(",station,sst,where\n2024-01-02,Bé,12.5,4°3'2\"\n2024-01-31,C,-1.25,5°\n", 2)]
    public void A_table_reads_the_same_however_it_was_saved(string text, int firstLine)
    {
        var table = Read(text);

        Assert.Equal([new DateTime(2024, 1, 2), new DateTime(2024, 1, 31)], table.Times().Values);
        Assert.Equal(["Bé", "C"], table.Find("name", "Station").Present);
        Assert.Equal([12.5, -1.25], table.Find("sst").Numbers());
        Assert.Equal(firstLine, table.Line(0));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_byte_order_mark_names_the_encoding(string name)
    {
        File.WriteAllText(_folder["t.csv"], Plain, Encoding.GetEncoding(name));

        var table = CsvTable.Read(_folder["t.csv"]);

        Assert.Equal("Bé", table.Find("station")[0]);
        Assert.Empty(table.Warnings);
    }

    [Fact]
    public void A_letter_of_another_encoding_is_refused_by_its_line()
    {
        File.WriteAllText(_folder["t.csv"], "date,station,v\r\n2024-01-01,A,1\r\n2024-01-01,Bé,2\r\n", Encoding.Latin1);

        var refusal = Assert.Throws<InvalidInputException>(() => CsvTable.Read(_folder["t.csv"]));

        Assert.Contains("t.csv: line 3 has a letter that is not in the UTF-8 encoding", refusal.Message);
    }

    [Theory]
    [InlineData("504B03041400")]
    [InlineData("D0CF11E0A1B1")]
    [InlineData("1F8B08000000")]
    [InlineData("21043E044704")]
    public void What_is_not_text_is_refused_as_such(string start)
    {
        File.WriteAllBytes(_folder["t.csv"], [.. Convert.FromHexString(start), .. Encoding.UTF8.GetBytes(Plain)]);

        Assert.Contains("save it as CSV", Assert.Throws<InvalidInputException>(() => CsvTable.Read(_folder["t.csv"])).Message);
    }

    [Theory]
    [InlineData("time,v\n2024-01-31T14:30:00+02:00,1")]
    [InlineData("date,time (UTC),v\n2024-01-31,12:30,1")]
    [InlineData("time_local,time_utc,v\n2024-01-31 07:30,2024-01-31 12:30 UTC,1")]
    [InlineData("when,v\n1/31/2024 12:30 PM,1")]
    [InlineData("time,v\n202401311230,1")]
    [InlineData("YY,MM,DD,hh,mm,v\n2024,1,31,12,30,1")]
    public void Times_of_day_come_out_in_utc(string text)
    {
        var times = Read(text).Times();

        Assert.Equal(new DateTime(2024, 1, 31, 12, 30, 0), times.Values.Single());
        Assert.Equal(DateTimeKind.Utc, times.Values[0].Value.Kind);
        Assert.True(times.HasTimeOfDay);
    }

    [Fact]
    public void An_ambiguous_date_needs_its_order()
    {
        var table = Read("date,v\n01/01/2024,1\n01/02/2024,2\n");

        Assert.Matches("line 3.*01/02/2024.*DateOrder", Assert.Throws<InvalidInputException>(() => table.Times()).Message);
        Assert.Equal(new DateTime(2024, 2, 1), table.Times(DateOrder.Dmy).Values[1]);
        Assert.Equal(new DateTime(2024, 1, 2), table.Times(DateOrder.Mdy).Values[1]);
    }

    [Theory]
    [InlineData("date;v\n2024-01-01;1.234,5\n2024-01-02;1.234\n2024-01-03;1 234,25", 1234.5, 1234.0, 1234.25)]
    [InlineData("date,v\n2024-01-01,\"1,234.5\"\n2024-01-02,\"1,234\"\n2024-01-03,1.234", 1234.5, 1234.0, 1.234)]
    [InlineData("date;v\n2024-01-01;1,234\n2024-01-02;NA\n2024-01-03;about 3", 1.234, double.NaN, double.NaN)]
    public void The_whole_column_decides_what_a_mark_means(string text, params double[] expected) =>
        Assert.Equal(expected, Read(text).Find("v").Numbers());

    [Theory]
    [InlineData("", "no table")]
    [InlineData("date,v\n", "no rows")]
    [InlineData("2024-01-01,1\n2024-01-02,2\n", "column names")]
    [InlineData("<!DOCTYPE html><html>Sign in</html>", "web page")]
    [InlineData("date,v\n2024-01-01,12,5\n", "line 2.*3 fields")]
    [InlineData("date,v\n45322,1\n", "line 2.*serial")]
    [InlineData("date,v\n13/01/24,1\n", "line 2.*two digits")]
    [InlineData("date,v\n13/01/2024,1\n01/14/2024,1\n", "line 3.*line 2")]
    [InlineData("date\tv\n2024-01-01\t1,234\n", "line 2.*ambiguous")]
    [InlineData("date,v,V\n2024-01-01,1,2\n", "both called")]
    [InlineData("place,v\nA,1\n", "no column holds dates")]
    public void What_cannot_be_read_safely_is_refused_with_its_cause(string text, string cause)
    {
        var error = Assert.Throws<InvalidInputException>(() =>
        {
            var table = Read(text);
            table.Times();
            table.Find("v").Numbers();
        });

        Assert.Matches($"t.csv.*{cause}", error.Message);
    }

    [Fact]
    public void Rows_keep_their_lines_and_bad_cells_are_told_from_missing_ones()
    {
        var table = Read("date,note,t [K]\n2024-01-01,\"two\nlines\",1\n\nsoon,,warm\n2024-01-03,,#N/A\n2024-01-04\n");
        var column = table.Find("t");

        Assert.Equal([2, 5, 6, 7], Enumerable.Range(0, table.Count).Select(table.Line));
        Assert.Equal([false, false, true, true], Enumerable.Range(0, table.Count).Select(column.IsMissing));
        Assert.Null(table.Times().Values[1]);
        Assert.Equal("K", column.Units);
    }

    [Fact]
    public void What_is_written_is_read_back()
    {
        var row = Gen.Select(Gen.Int[0, 2_000_000_000], Gen.String[Gen.Char["aé,;\" \n"], 0, 6], Gen.Double[-1e6, 1e6]);
        row.Array[1, 8].ForAll(
            rows =>
            {
                var expected = rows.Select(
                    item => (Time: DateTime.UnixEpoch.AddSeconds(item.Item1), Name: $"x{item.Item2}x", Value: item.Item3));
                CsvOutput.Write(
                    _folder["t.csv"], ["time", "name", "v"], expected.Select(item => new object[] { item.Time, item.Name, item.Value }));
                var table = CsvTable.Read(_folder["t.csv"]);
                var times = table.Times().Values.Select(time => time.Value);
                Assert.Equal(expected, times.Zip(table.Find("name").Present, table.Find("v").Numbers()));
            },
            iter: 60);
    }

    [Fact]
    public void Text_that_a_spreadsheet_would_run_is_written_as_text()
    {
        CsvOutput.Write(_folder["t.csv"], ["=a", "b", "c"], [["@SUM(A1)", -1.5, double.NaN]]);

        Assert.Equal(["'=a,b,c", "'@SUM(A1),-1.5,"], File.ReadAllLines(_folder["t.csv"]));
    }

    [Fact]
    public void Damaged_text_is_read_or_refused_cleanly()
    {
        var random = new Random(1);
        var read = 0;
        for (var run = 0; run < 500; run++)
        {
            var text = new StringBuilder(Plain);
            for (var edit = 0; edit < 3; edit++)
            {
                text[random.Next(text.Length)] = random.GetItems<char>("\",;\n\t #/.:09(", 1)[0];
            }

            try
            {
                var table = Read(text.ToString());
                Assert.All(table.Columns, column => Assert.Equal(table.Count, column.Numbers().Length));
                read += table.Times().Values.Length == table.Count ? 1 : 0;
            }
            catch (InvalidInputException error)
            {
                Assert.Contains("t.csv", error.Message);
            }
        }

        Assert.True(read > 50, read.ToString(CultureInfo.InvariantCulture));
    }

    private CsvTable Read(string text)
    {
        File.WriteAllText(_folder["t.csv"], text);
        return CsvTable.Read(_folder["t.csv"]);
    }
}
