using System.Text;
using CsCheck;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Formats;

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

        var values = Gather("--max-modes", "1", "--overwrite=false").Settings;

        Assert.Equal((1, 2, 9), (values.Get(FillSettings.MaxModes), values.Get(FillSettings.Seed), values.Get(FillSettings.FilterSteps)));
        Assert.False(values.Get(OutputSettings.Overwrite));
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

        var values = Gather("--config", _folder["c.json"]).Settings;

        Assert.Equal((4, "température"), (values.Get(FillSettings.MaxModes), values.Get(InputSettings.Variable)));
        Assert.Equal(new BoundingBox(-6, 35, -1.5, 37), values.Get(InputSettings.Box));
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
        var values = Gather("--bbox", "-80,-20,-70,-10", "--min-value", "-1.9", "--overwrite", "@b.nc", "--", "-c.nc").Settings;

        Assert.Equal((-80, -1.9), (values.Get(InputSettings.Box).Value.West, values.Get(FillSettings.Minimum)));
        Assert.Equal(["a.nc", "@b.nc", "-c.nc"], values.Get(InputSettings.Inputs));
    }

    [Fact]
    public void A_bare_date_ends_at_the_end_of_its_day_and_an_offset_is_applied()
    {
        var values = Gather("--from", "2024-03-01T02:00+03:00", "--to", "2024-03-05").Settings;

        Assert.Equal(new DateTime(2024, 2, 29, 23, 0, 0), values.Get(InputSettings.From));
        Assert.Equal(new DateTime(2024, 3, 6).AddTicks(-1), values.Get(InputSettings.To));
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

        Assert.Equal(["b.nc", "c.nc"], invocation.Settings.Get(JointSettings.With));
        Assert.Equal([new("institution", "A=B")], invocation.Settings.Get(OutputSettings.Attribute));
        Assert.EndsWith("Did you mean DINEOF_THREADS?", Assert.Single(invocation.Warnings));
    }

    [Fact]
    public void Another_commands_key_is_only_a_warning() =>
        Assert.Contains("does not use window", Assert.Single(Gather("--config", Config("""{ "window": 30 }""")).Warnings));

    [Fact]
    public void Full_paths_leave_keywords_alone()
    {
        var job = FillCommand.ToJob(Gather("--cv", "random", "--mask", "m.nc#v").Settings);

        var input = job.Input.WithFullPaths();

        Assert.Equal((null, Path.GetFullPath("m.nc#v")), (input.CrossValidationMask, input.Mask));
    }

    [Fact]
    public void The_settings_in_effect_read_back_as_a_settings_file() =>
        Gen.Select(Gen.Int, Gen.Double[0, 1e6], Gen.String[Gen.Char['!', 'ӿ'], 1, 9]).ForAll(
            (seed, alpha, name) =>
            {
                var given = Gather("--seed", $"{seed}", "--filter-alpha", $"{alpha}", "--with", "x" + name, "--no-report").Settings;

                var read = Gather("--config", Config(FillCommand.ToJob(given).Settings().ToJsonString())).Settings;

                Assert.Equal(FillSettings.ToFillOptions(given), FillSettings.ToFillOptions(read));
                Assert.Equal(["x" + name], read.Get(JointSettings.With));
                Assert.True(read.Get(OutputSettings.NoReport));
            },
            iter: 30);

    private string Config(string json)
    {
        File.WriteAllText(_folder["c.json"], json);
        return _folder["c.json"];
    }

    private Invocation Gather(params string[] arguments) =>
        Invocation.Gather(new FillCommand(), ["a.nc", "--output", "out", .. arguments], _variables);
}
