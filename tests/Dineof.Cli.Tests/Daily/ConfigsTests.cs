using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Cli.Daily;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Workflows;
using YamlDotNet.RepresentationModel;

namespace Dineof.Cli.Tests.Daily;

/// <summary>The files in configs/ load.</summary>
public sealed class ConfigsTests
{
    private static readonly string Folder = Path.Combine(Needs.RepositoryRoot, "configs");

    public static TheoryData<string> SettingsFiles => [.. Directory.GetFiles(Folder, "*.json").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(SettingsFiles))]
    public void A_settings_file_loads_with_the_command_on_its_first_line_also_with_its_suggestions_switched_on(string name)
    {
        using var scratch = new TempFolder();
        var lines = File.ReadAllLines(Path.Combine(Folder, name));
        File.WriteAllLines(scratch[name], lines.Select(line => line.Replace("  // \"", "  \"")).Where(line => !IsProse(line)));

        foreach (var path in new[] { Path.Combine(Folder, name), scratch[name] })
        {
            var values = Load([.. lines[0].Split(' ').Skip(2).Select(word => word == $"configs/{name}" ? path : word)]);

            Assert.Equal(path, values.Get(CommonSettings.Config));
            values.ToJob(DailyJob.Options).Validate();
            WorkerSchedule.From(values, DateTimeOffset.UnixEpoch);
        }

        static bool IsProse(string line) => line.StartsWith("  \"", StringComparison.Ordinal) && !line.Contains("\": ");
    }

    [Fact]
    public void The_compose_file_runs_the_worker_on_read_only_scenes()
    {
        var service = Yaml("compose.yaml")["services"]["dineof"];

        Load(Arguments(service["command"]));
        Assert.Contains(Words(service["volumes"]), volume => volume.EndsWith(":/data/scenes:ro", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("daily-cronjob.yaml")]
    [InlineData("daily-buckets-cronjob.yaml")]
    public void A_cron_job_runs_daily_on_the_settings_schedule_with_its_volumes_and_ends_before_the_next(string name)
    {
        var job = Yaml(name)["spec"];
        var pod = job["jobTemplate"]["spec"]["template"]["spec"];

        Load(Arguments(pod["containers"][0]["args"]));
        Assert.Equal(
            Load(["worker", "--config", Path.Combine(Folder, "daily-sst.json")]).Get(ServiceSettings.Schedule), (string)job["schedule"]);
        Assert.Equal(Names(pod["volumes"]), Names(pod["containers"][0]["volumeMounts"]));
        Assert.InRange(int.Parse((string)job["jobTemplate"]["spec"]["activeDeadlineSeconds"], CultureInfo.InvariantCulture), 3600, 43200);

        static IEnumerable<string> Names(YamlNode list) => ((YamlSequenceNode)list).Select(item => (string)item["name"]);
    }

    [Theory]
    [InlineData("configs/compose.yaml")]
    [InlineData("configs/daily-cronjob.yaml")]
    [InlineData("configs/daily-buckets-cronjob.yaml")]
    [InlineData("configs/tiles-indexed-job.yaml")]
    [InlineData("docs/daily.md")]
    public void The_image_is_tagged_with_the_programs_version(string name)
    {
        var images = Regex.Matches(File.ReadAllText(Path.Combine(Needs.RepositoryRoot, name)), @"(?<=image: )\S+|\bdineof:\S+");

        Assert.Equal([$"dineof:{About.Version}"], images.Select(image => image.Value).Distinct());
    }

    [Fact]
    public void The_read_only_containers_have_a_temporary_folder()
    {
        Assert.Contains("/tmp", Words(Yaml("compose.yaml")["services"]["dineof"]["volumes"]));
        foreach (var name in (string[])["daily-cronjob.yaml", "daily-buckets-cronjob.yaml"])
        {
            var container = Yaml(name)["spec"]["jobTemplate"]["spec"]["template"]["spec"]["containers"][0];
            Assert.Contains("/tmp", ((YamlSequenceNode)container["volumeMounts"]).Select(mount => (string)mount["mountPath"]));
        }
    }

    private static SettingValues Load(string[] words)
    {
        var (command, arguments) = CommandCatalog.Find(words).Value;
        var invocation = Invocation.Gather(command, arguments, new Dictionary<string, string>());
        Assert.Empty(invocation.Warnings);
        return invocation.Settings;
    }

    private static string[] Arguments(YamlNode list) =>
        [.. Words(list).Select(word => word == "/etc/dineof/settings.json" ? Path.Combine(Folder, "daily-sst.json") : word)];

    private static IEnumerable<string> Words(YamlNode list) => ((YamlSequenceNode)list).Select(word => (string)word);

    private static YamlNode Yaml(string name)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(File.ReadAllText(Path.Combine(Folder, name))));
        return stream.Documents.Single().RootNode;
    }
}
