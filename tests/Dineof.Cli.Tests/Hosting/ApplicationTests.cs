using System.Diagnostics;
using System.Text.Json.Nodes;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Tests.Support;
using Dineof.Kernels;

namespace Dineof.Cli.Tests.Hosting;

public sealed class ApplicationTests
{
    public static TheoryData<string> Commands => [.. CommandCatalog.All.Select(command => command.Name)];

    [Fact]
    public void The_version_is_printed_alone() => Assert.Matches(@"^\d+\.\d+\.\d+\r?\n$", DineofCommand.Succeed("--version").Output);

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_command_has_help_with_its_options_and_an_example_that_parses(string name)
    {
        var command = CommandCatalog.All.Single(each => each.Name == name);

        var help = DineofCommand.Succeed([.. name.Split(' '), "--help"]).Output;

        Assert.Contains(command.Example, help);
        Assert.Contains(command.Example, DineofCommand.Succeed().Output);
        Assert.All(command.Settings, setting => Assert.Contains(setting.Label, help));
        Assert.Distinct(command.Settings.Concat(CommonSettings.All).Select(setting => setting.Name.Replace("-", "")));
        var (found, arguments) = CommandCatalog.Find(command.Example.Split(' ')[1..]).Value;
        Assert.Same(command, found);
        var inRepository = arguments.Select(
            word => word.StartsWith("configs/", StringComparison.Ordinal) ? Path.Combine(Needs.RepositoryRoot, word) : word);
        Assert.Empty(Invocation.Gather(command, [.. inRepository], new Dictionary<string, string>()).Warnings);
    }

    [Theory]
    [InlineData("Did you mean 'fill'?", "fil", "a.nc")]
    [InlineData("A command must come before --config", "--config", "c.json", "fill")]
    [InlineData("needs --output", "fill", "a.nc")]
    [InlineData("needs INPUT", "fill", "--output", "out")]
    [InlineData("'extra' is not expected", "health", "extra")]
    [InlineData("no such settings file", "fill", "--config", "absent.json")]
    public void A_wrong_command_line_is_one_line_and_exit_code_2(string words, params string[] arguments)
    {
        var result = DineofCommand.Run(arguments);

        Assert.Contains(words, result.Refused());
        Assert.Single(result.Error.TrimEnd().Split('\n'));
        Assert.Empty(result.Output);
    }

    [Fact]
    public void The_log_names_the_algebra_provider_unless_it_is_turned_down()
    {
        string[] arguments = ["fill", "absent.nc", "--output", "out"];

        Assert.Contains($"{DenseAlgebra.ProviderName} algebra", DineofCommand.Run(arguments).Error);
        Assert.StartsWith("error: absent.nc", DineofCommand.Run([.. arguments, "--log-level", "warning"]).Error);
        Assert.Contains("   at ", DineofCommand.Run([.. arguments, "--log-level", "debug"]).Error);
    }

    [Theory]
    [InlineData("--no-report")]
    [InlineData("--no-such-option")]
    public void A_json_log_stays_json_when_the_run_fails(string option)
    {
        var result = DineofCommand.Run("fill", "absent.nc", "--output", "out", "--log-format", "json", option);

        var events = result.Error.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)).ToList();
        Assert.Equal((2, "Error"), (result.ExitCode, (string)events[^1]["@l"]));
        Assert.Equal((string)events[^1]["Error"], (string)events[^1]["@m"]);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_stops_a_fill_and_leaves_nothing(string signal)
    {
        var kill = Needs.Tool("kill");
        using var folder = new TempFolder();
        var input = TestScenes.Cube(folder["in.nc"], new Synthetic.SyntheticSea(200, 200, 60).Series());

        // A shell starts background jobs with SIGINT ignored, which they would hand down.
        string[] arguments = ["--default-signal", DineofCommand.Executable, "fill", input, "--output", folder["out"], "--threads", "1"];
        using var process = Process.Start(new ProcessStartInfo(Needs.Tool("env"), arguments) { RedirectStandardError = true });
        SpinWait.SpinUntil(() => Directory.Exists(folder["out"]) || process.HasExited);
        Programs.Run(kill, $"-{signal}", $"{process.Id}");
        var log = process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.Equal(1, process.ExitCode);
        Assert.Contains("Stopped on request", log);
        Assert.False(Directory.Exists(folder["out"]));
    }
}
