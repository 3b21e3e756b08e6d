using System.Text;
using Dineof.Filling;
using Dineof.Formats.Init;
using Dineof.Formats.Tests.Writing;

namespace Dineof.Formats.Tests.Init;

public sealed class InitParametersTests
{
    private const string Full = """
        ! A comment with 'a quote and = signs
        # Another
        data = ['été.nc#sst(10:50,:,1:end)', 'chl.gher.gz']  ! two variables
        mask=['m.nc#mask' , "it's.mask"]
        time = 'dates.dat'
        alpha = 1.5D-2
        numit = 7
        nev = 99
        nev = 12 # the last one wins
          neini = 2
        ncv = what GHER would not read
        nitemax = 40
        toliter = 1d-4
        rec = 1
        norm = 1;
        eof = 1
        seed = 243435
        Output = 'the ''Output''/'
        results = ['out.nc#sst', 'out.nc#chl', 'spare.nc#unused']
        EOF.U = ['eof.nc#Usst','eof.nc#Uchl',]
        EOF.V = 'eof.nc#V'
        EOF.Sigma = 'eof.nc#Sigma'
        clouds = 'clouds (1).dat'
        """;

    [Fact]
    public void Another_encoding_is_refused_in_a_name_but_not_in_a_comment()
    {
        var file = new InitFile("dineof.init", Encoding.Latin1.GetBytes("! été\ndata = ['été.nc#sst']\ntime = 'dates.dat' ! é\n"));

        Assert.Equal("dates.dat", file.Text("time"));
        Assert.Contains("UTF-8", Assert.Throws<InvalidInputException>(() => file.List("data")).Message);
    }

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", true, "\r")]
    public void Every_key_is_read_however_the_file_was_saved(string encodingName, bool mark, string newline)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = Full[Full.IndexOf("data", StringComparison.Ordinal)..].ReplaceLineEndings(newline);

        var parameters = new InitParameters(new("dineof.init", [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]));

        Assert.Equal(new("été.nc#sst(10:50,:,1:end)", "été.nc", "sst", "10:50,:,1:end"), parameters.Data[0]);
        Assert.Equal(
            ["été.nc", "chl.gher.gz", "m.nc", "it's.mask", "dates.dat", "clouds (1).dat"], parameters.Inputs.Select(name => name.Path));
        Assert.Equal(["sst", "chl"], parameters.Results.Select(name => name.Variable));
        Assert.Equal(
            ("the 'Output'/", "Uchl", "Sigma"), (parameters.Folder, parameters.Eofs?.Spatial[1].Variable, parameters.Eofs?.Sigma.Variable));
        var options = parameters.Options;
        Assert.Equal(
            (0.015, 7, 2, 12, 40, 1e-4),
            (options.FilterAlpha, options.FilterSteps, options.MinModes, options.MaxModes, options.MaxRounds, options.Tolerance));
        Assert.Equal(
            (true, true, 243435, FillMethod.Classic), (options.ReconstructObserved, options.Normalise, options.Seed, options.Method));
        Assert.Empty(parameters.Warnings);
    }

    [Fact]
    public void Unknown_keys_are_ignored_with_a_warning_and_unused_ones_are_not_read()
    {
        var parameters = Parse($"{Full}\nalpha = 0\ntime = [broken\nNEV = 3\ncloud_size = 'open");

        Assert.Equal((12, null), (parameters.Options.MaxModes, parameters.Time));
        Assert.Collection(
            parameters.Warnings,
            warning => Assert.Matches("line 26: 'NEV'.*Did you mean 'nev'", warning),
            warning => Assert.Contains("'cloud_size'", warning));
    }

    [Theory]
    [InlineData("nev = 7 % modes", 0)]
    [InlineData("nev = 7   modes at most", 1)]
    [InlineData("nev = 7 2", 1)]
    public void Text_after_a_value_is_ignored_and_is_a_warning_unless_it_is_a_comment(string line, int warnings)
    {
        var parameters = Parse($"{Full}\n{line}");
        Assert.Equal((7, warnings), (parameters.Options.MaxModes, parameters.Warnings.Count(warning => warning.Contains("follows"))));
    }

    [Theory]
    [InlineData("nev = five", "line 24: 'nev' must be a number")]
    [InlineData("nev = 2.5", "whole number")]
    [InlineData("alpha = 0,01", "cannot be read")]
    [InlineData("alpha = NaN", "must be a number")]
    [InlineData("nev 5", "cannot be read")]
    [InlineData("nev = 1", "'neini' must not be above")]
    [InlineData("rec = 2", "from 0 to 1")]
    [InlineData("data = ['a.nc#v',", "on one line")]
    [InlineData("data = 'a.nc#v", "cannot be read")]
    [InlineData("data = ['a.nc#']", "FILE#VARIABLE")]
    [InlineData("mask = ['only one']", "one entry for each")]
    [InlineData("time = ['a', 'b']", "one value")]
    public void A_wrong_value_is_refused_by_its_key(string line, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidInputException>(() => Parse($"{Full}\n{line}")).Message);

    [Theory]
    [InlineData("data")]
    [InlineData("results")]
    [InlineData("time")]
    [InlineData("EOF.V")]
    public void A_missing_key_is_named(string key) => Assert.Contains(
        $"'{key}' is missing",
        Assert.Throws<InvalidInputException>(() => Parse(Full.Replace($"\n{key} ", "\n! ", StringComparison.Ordinal))).Message);

    [Theory]
    [InlineData("f", "0 0 0", "5 20 60")]
    [InlineData("f.nc#v(10:50,:,1:end)", "0 0 9", "5 20 41")]
    [InlineData("f( start : 2 , end, 3:)", "2 19 0", "3 1 2")]
    public void Subscripts_count_from_one_and_from_the_fastest_dimension(string name, string start, string count)
    {
        var block = ArrayName.Parse(name).Block([5, 20, 60]);

        Assert.Equal((start, count), (string.Join(' ', block.Start), string.Join(' ', block.Count)));
    }

    [Theory]
    [InlineData("f(0:5,:,:)")]
    [InlineData("f(:,21,:)")]
    [InlineData("f(5:4,:,:)")]
    [InlineData("f(1:2:9,:,:)")]
    [InlineData("f(:,:)")]
    [InlineData("f(:,:,:,:)")]
    public void Subscripts_outside_the_array_are_refused_with_its_size(string name) =>
        Assert.Contains("60 by 20 by 5", Assert.Throws<InvalidInputException>(() => ArrayName.Parse(name).Block([5, 20, 60])).Message);

    [Fact]
    public void Mutated_files_are_read_or_refused_cleanly()
    {
        var (read, refused) = (0, 0);
        RoundTripTests.ForSeeds(3000, random =>
        {
            var bytes = Encoding.UTF8.GetBytes(Full).ToList();
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                var at = random.Next(bytes.Count - 8);
                var inserted = random.Next(3) == 0 ? (byte)random.Next(256) : "'\"[](),:=#!;-.9de\n "u8[random.Next(19)];
                bytes.RemoveRange(at, random.Next(2) * random.Next(8));
                bytes.InsertRange(at, Enumerable.Repeat(inserted, random.Next(30) == 0 ? 5000 : random.Next(3)));
            }

            try
            {
                var parameters = new InitParameters(new("fuzzed.init", [.. bytes]));
                parameters.Options.Validate();
                int[] lengths = [.. parameters.Inputs.SelectMany(name => name.Block([5, 20, 60]).Count)];
                Assert.All(lengths, length => Assert.InRange(length, 1, 60));
                Assert.All(InitResults.Targets(parameters), name => Assert.NotEmpty(Path.GetFullPath(name.Path)));
                read++;
            }
            catch (InvalidInputException)
            {
                refused++;
            }
        });

        Assert.True(read > 300 && refused > 300, $"{read} read and {refused} refused");
    }

    [Theory]
    [InlineData("' '")]
    [InlineData("(,")]
    [InlineData("a,")]
    [InlineData(" ")]
    public void The_longest_line_of_one_repeated_piece_is_refused(string piece) => Assert.Throws<InvalidInputException>(
        () => Parse($"data = [{string.Concat(Enumerable.Repeat(piece, (InitFile.MostBytes - 20) / piece.Length))}"));

    private static InitParameters Parse(string text) => new(new("dineof.init", Encoding.UTF8.GetBytes(text)));
}
