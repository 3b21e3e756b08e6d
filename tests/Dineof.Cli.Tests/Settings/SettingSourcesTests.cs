using System.Text;
using CsCheck;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Formats;
using Dineof.Workflows;

namespace Dineof.Cli.Tests.Settings;

public sealed class SettingSourcesTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, string> _variables = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_command_line_wins_then_the_environment_then_the_file()
    {
        _variables["DINEOF_CONFIG"] = Config("""{ "max-modes": 3, "seed": 3, "filter-steps": 9, "overwrite": true }""");
        _variables["DINEOF_MAX_MODES"] = _variables["DINEOF_SEED"] = "2";

        var job = Job("--max-modes", "1", "--overwrite=false");

        Assert.Equal((1, 2, 9), (job.Fill.MaxModes, job.Fill.Seed, job.Fill.FilterSteps));
        Assert.False(job.Output.Overwrite);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_file_may_have_a_byte_order_mark_comments_trailing_commas_and_crlf(string encoding)
    {
        var text = "// mine\r\n{\r\n  \"Max_Modes\": 4, /* few */\r\n"
            + "  \"variable\": \"température\",\r\n  \"bbox\": [-6, 35, -1.5, 37,],\r\n}\r\n";
        File.WriteAllText(_folder["c.json"], text, Encoding.GetEncoding(encoding));

        var job = Job("--config", _folder["c.json"]);

        Assert.Equal((4, "température"), (job.Fill.MaxModes, job.Input.Variable));
        Assert.Equal(new BoundingBox(-6, 35, -1.5, 37), job.Input.Box);
    }

    [Theory]
    [InlineData("""{ "max-mode": 3 }""", "Did you mean \"max-modes\"?")]
    [InlineData("""{ "seed": 1, "Seed": 2 }""", "set twice")]
    [InlineData("""{ "seed": 1.5 }""", "\"seed\" must be a whole number, not '1.5'")]
    [InlineData("""{ "seed": [1, 2] }""", "takes one value")]
    [InlineData("""{ "seed": { "a": 1 } }""", "nothing nested")]
    [InlineData("""{ "variable": "\ud800" }""", "half a character")]
    [InlineData("""{ "config": "other.json" }""", "cannot name another")]
    [InlineData("{\n\"seed\": 1\n\"modes\": 2 }", "line 3")]
    [InlineData("[1]", "one JSON object")]
    [InlineData("", "not valid JSON")]
    public void A_wrong_file_is_refused_by_name(string json, string words)
    {
        var message = Assert.Throws<InvalidInputException>(() => Gather("--config", Config(json))).Message;

        Assert.StartsWith(_folder["c.json"], message);
        Assert.Contains(words, message);
    }

    [Fact]
    public void A_file_in_a_legacy_code_page_is_refused_and_not_misread()
    {
        File.WriteAllText(_folder["c.json"], """{ "variable": "température" }""", Encoding.Latin1);

        Assert.Contains("UTF-8", Assert.Throws<InvalidInputException>(() => Gather("--config", _folder["c.json"])).Message);
    }

    [Theory]
    [InlineData("Did you mean --max-modes?", "--max-mdoes", "3")]
    [InlineData("Did you mean --threads?", "--thread=2")]
    [InlineData("Give INPUT with no option", "--input", "b.nc")]
    [InlineData("--modes needs a value", "--modes")]
    [InlineData("--variable needs a value", "--variable", "--overwrite")]
    [InlineData("--seed takes one value", "--seed", "1", "--seed", "2")]
    [InlineData("one of multiscale, classic, not '1'", "--method", "1")]
    [InlineData("with a point for decimals", "--filter-alpha", "0,01")]
    [InlineData("not 'NaN'", "--min-value", "NaN")]
    [InlineData("of at least 1", "--modes", "0")]
    [InlineData("YYYY-MM-DD", "--from", "01/02/2024")]
    [InlineData("4 numbers", "--bbox", "1,2,3")]
    [InlineData("empty", "--mask", "")]
    [InlineData("NAME=VALUE", "--attribute", "two words=x")]
    public void A_wrong_option_is_refused_by_name(string words, params string[] arguments) =>
        Assert.Contains(words, Assert.Throws<InvalidInputException>(() => Gather(arguments)).Message);

    [Fact]
    public void Values_may_be_negative_and_inputs_may_follow_flags_or_a_double_dash()
    {
        var job = Job("--bbox", "-80,-20,-70,-10", "--min-value", "-1.9", "--overwrite", "@b.nc", "--", "-c.nc");

        Assert.Equal((-80, -1.9), (job.Input.Box.Value.West, job.Input.Minimum));
        Assert.Equal(["a.nc", "@b.nc", "-c.nc"], job.Input.Paths);
    }

    [Fact]
    public void A_bare_date_ends_at_the_end_of_its_day_and_an_offset_is_applied()
    {
        var job = Job("--from", "2024-03-01T02:00+03:00", "--to", "2024-03-05");

        Assert.Equal(new DateTime(2024, 2, 29, 23, 0, 0), job.Input.From);
        Assert.Equal(new DateTime(2024, 3, 6).AddTicks(-1), job.Input.To);
    }

    [Fact]
    public void Variables_hold_lists_as_json_and_only_stray_ones_are_warned_of()
    {
        _variables["DINEOF"] = "/usr/bin/dineof";
        _variables["DINEOF_MODES"] = "";
        _variables["DINEOF_WITH"] = """["b.nc", "c.nc"]""";
        _variables["DINEOF_ATTRIBUTE"] = """{ "institution": "A=B" }""";
        _variables["DINEOF_THREDS"] = "1";

        var invocation = Gather();

        var job = invocation.Settings.ToJob(FillJob.Options);
        Assert.Equal(["b.nc", "c.nc"], job.Input.With.Select(further => further.Path));
        Assert.Equal([new("institution", "A=B")], job.Product.Attributes);
        Assert.EndsWith("Did you mean DINEOF_THREADS?", Assert.Single(invocation.Warnings));
    }

    [Fact]
    public void Another_commands_key_is_only_a_warning() =>
        Assert.Contains("does not use window", Assert.Single(Gather("--config", Config("""{ "window": 30 }""")).Warnings));

    [Fact]
    public void Full_paths_leave_keywords_alone()
    {
        var job = Job("--cv", "random", "--mask", "m.nc#v");

        var input = job.Input.WithFullPaths();

        Assert.Equal((null, Path.GetFullPath("m.nc#v")), (input.CrossValidationMask, input.Mask));
    }

    [Fact]
    public void The_settings_in_effect_read_back_as_a_settings_file() =>
        Gen.Select(Gen.Int, Gen.Double[0, 1e6], Gen.String[Gen.Char['!', 'ӿ'], 1, 9]).ForAll(
            (seed, alpha, name) =>
            {
                var given = Job("--seed", $"{seed}", "--filter-alpha", $"{alpha}", "--with", "x" + name, "--no-report");

                var read = Job("--config", Config(given.Settings().ToJsonString()));

                Assert.Equal(given.Fill, read.Fill);
                Assert.Equal(["x" + name], read.Input.With.Select(further => further.Path));
                Assert.False(read.Output.Report);
            },
            iter: 30);

    private string Config(string json)
    {
        File.WriteAllText(_folder["c.json"], json);
        return _folder["c.json"];
    }

    private FillJob Job(params string[] arguments) => Gather(arguments).Settings.ToJob(FillJob.Options);

    private Invocation Gather(params string[] arguments) =>
        Invocation.Gather(new FillCommand(), ["a.nc", "--output", "out", .. arguments], _variables);
}
