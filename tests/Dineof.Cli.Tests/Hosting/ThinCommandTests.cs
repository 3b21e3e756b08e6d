using System.Text.Json.Nodes;
using Dineof.Cli.Hosting;
using Dineof.Cli.Tests.Support;
using Dineof.Workflows;

namespace Dineof.Cli.Tests.Hosting;

/// <summary>The command adds nothing to the library but its flags and its words.</summary>
public sealed class ThinCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ThinCommandTests() => new SampleJob(new(Scenes)) { Rows = 24, Columns = 30, Scenes = 14 }.Run();

    private string Scenes => _folder["scenes"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_job_writes_what_the_command_writes()
    {
        var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider();
        DineofCommand.Run(world => world with { Clock = clock }, "fill", Scenes, "--output", _folder["out"]).Succeeded();
        Directory.Move(_folder["out"], _folder["command"]);

        new FillJob(new(Scenes), new(_folder["out"])).Run(new() { Clock = clock, SpellOption = OptionFlags.Of });

        Assert.Equal(Contents("command"), Contents("out"));

        // The summary has the timings.
        Dictionary<string, string> Contents(string name) => Directory.GetFiles(_folder[name], "*", SearchOption.AllDirectories)
            .ToDictionary(
                file => Path.GetRelativePath(_folder[name], file),
                file => file.EndsWith(".json", StringComparison.Ordinal)
                    ? File.ReadAllText(file).Split("\"timings\"")[0]
                    : Convert.ToBase64String(File.ReadAllBytes(file)));
    }

    [Fact]
    public void Every_option_that_a_message_mentions_has_its_flag() =>
        Assert.All(Sources.MentionedOptions(), property => Assert.StartsWith("--", OptionFlags.Of(property)));

    [Theory]
    [InlineData("fill", "summary.json", "--min-value -2 --with-transform log --tile-size 20 --to 2024-04-13T12:00 --attribute a=b")]
    [InlineData("fill", "summary.json", "--cycle none --min-seen 0.1")]
    [InlineData("eof", "summary.json", "--weights coslat --reconstruct 1-2 --forecast 1 --detrend")]
    [InlineData("validate", "validation.json", "--methods mean,oi --oi-days 2 --repeats 1 --preset adriatic --scenes 3")]
    public void The_recorded_settings_hold_every_default_and_repeat_the_run(string name, string summary, string options)
    {
        string[] with = name == "fill" ? ["--with", Scenes] : [];
        DineofCommand.Succeed([name, Scenes, "--output", _folder["out"], "--overwrite", "--no-report", .. with, .. options.Split(' ')]);
        var first = Settings();
        File.WriteAllText(_folder["again.json"], first.ToJsonString());

        DineofCommand.Succeed(name, "--config", _folder["again.json"]);

        // A flag that is newer than the stored plans and daily states is recorded only where it is set.
        string[] leftOutAtDefault = ["ignore-valid-range", "as-declared", "cycle", "min-seen", "gaps", "members", "passes", "leaks"];
        var withDefaults = CommandCatalog.Find([name]).Value.Command.Settings
            .Where(setting => setting.Default is not null && !leftOutAtDefault.Contains(setting.Name));
        var given = options.Split(' ').Where(word => word.StartsWith("--", StringComparison.Ordinal)).Select(word => word[2..]);
        Assert.Empty(withDefaults.Select(setting => setting.Name).Concat(given).Except(first.Select(item => item.Key)));
        Assert.Equal(first.ToJsonString(), Settings().ToJsonString());

        JsonObject Settings() => TestScenes.Json(_folder[$"out/{summary}"])["settings"].AsObject();
    }

    [Fact]
    public void The_JSON_log_has_a_refusals_facts_and_a_runs_figures_as_properties()
    {
        string[] plan = ["tiles", "plan", Scenes, "--output", _folder["job"], "--log-format", "json", "--tile-size"];

        var planned = LastEvent(DineofCommand.Succeed([.. plan, "16"]));
        var refused = LastEvent(DineofCommand.Run([.. plan, "20"]));

        Assert.True((int)planned["Tiles"] > 1 && (double)planned["Megabytes"] > 0);
        Assert.Equal(("output", "--overwrite"), ((string)refused["Kind"], (string)refused["Option"]));
        Assert.Equal(_folder["job/tiles"], (string)refused["Path"]);

        static JsonNode LastEvent(ProgramResult run) => JsonNode.Parse(run.Error.TrimEnd().Split('\n')[^1]);
    }
}
