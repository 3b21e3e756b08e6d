using System.Text.Json;
using System.Text.RegularExpressions;
using Dineof.Cli.Commands;
using Dineof.Cli.Daily;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Workflows;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace Dineof.Cli.Hosting;

/// <summary>From arguments to an exit code.</summary>
internal static partial class Application
{
    public static async Task<int> RunAsync(string[] arguments, Surroundings surroundings)
    {
        Invocation? invocation;
        try
        {
            invocation = Interpret(arguments, surroundings);
        }
        catch (InvalidInputException error)
        {
            ReportEarly(WithoutSecrets(error), arguments, surroundings);
            return Failures.WrongInput;
        }

        return invocation is null ? 0 : await HostAsync(invocation, surroundings);
    }

    /// <summary>Null where the arguments asked only for help, a description or the version, which is then printed.</summary>
    private static Invocation? Interpret(string[] arguments, Surroundings surroundings)
    {
        var flags = arguments.TakeWhile(argument => argument != "--").ToList();
        if (flags.Contains("--version"))
        {
            surroundings.Output.WriteLine(About.Version);
            return null;
        }

        if (arguments is ["--describe"])
        {
            surroundings.Output.WriteLine(JsonSerializer.Serialize(new(CommandCatalog.All), CommandsJsonContext.Default.CommandsJson));
            return null;
        }

        var wantsHelp = arguments is [] or ["help", ..] || flags.Exists(flag => flag is "--help" or "-h" or "-?");
        var words = arguments is ["help", .. var topic] ? topic : arguments;
        var found = CommandCatalog.Find(words);
        if (!wantsHelp)
        {
            var (command, rest) = found ?? throw NoSuchCommand(words);
            return Invocation.Gather(command, rest, surroundings.Variables);
        }

        var help = new Help(surroundings.Output, surroundings.TerminalWidth);
        if (found is { Command: var described })
        {
            help.Describe(described);
        }
        else
        {
            help.List(words is [var word, ..] && CommandCatalog.InGroup(word).Any() ? CommandCatalog.InGroup(word) : CommandCatalog.All);
        }

        return null;
    }

    private static InvalidInputException NoSuchCommand(string[] words)
    {
        var group = CommandCatalog.InGroup(words[0]).Select(command => command.Name).ToList();
        return new(group.Count > 0 ? $"'dineof {words[0]}' must be one of: {string.Join(", ", group)}."
            : words[0].StartsWith('-') ? $"A command must come before {words[0]}. See 'dineof --help'."
            : $"'{words[0]}' is not a command. Did you mean '{Nearest.To(words[0], CommandCatalog.All.Select(command => command.Name))}'?");
    }

    /// <summary>A job hides the secrets of its addresses, but one that was typed in the wrong place is quoted as it stands.</summary>
    private static InvalidInputException WithoutSecrets(InvalidInputException refusal) =>
        AddressWithSecrets().Replace(refusal.Message, "${scheme}${place}") is var shown && shown != refusal.Message ? new(shown) : refusal;

    [GeneratedRegex(@"(?<scheme>://)([^\s'?]*@)?(?<place>[^\s'?]*)(\?[^\s']*)?")]
    private static partial Regex AddressWithSecrets();

    /// <summary>The settings could not be gathered, but a JSON log and a daily job's status should still tell of it.</summary>
    private static void ReportEarly(InvalidInputException refusal, string[] arguments, Surroundings surroundings)
    {
        var settings = new EarlySettings(arguments, surroundings.Variables);
        var isJson = "json".Equals(settings.Find(CommonSettings.LogFormat), StringComparison.OrdinalIgnoreCase);
        using var log = Logs.Create(new(surroundings), isJson ? LogFormat.Json : LogFormat.Text, LogDetail.Error);
        log.Error("{Error}", refusal.Message);
        var isDaily = CommandCatalog.Find(arguments) is { Command: DailyCommand or WorkerCommand };
        if (isDaily && settings.Find(ServiceSettings.Output) is { } folder)
        {
            DailyJob.RecordRefusal(folder, refusal, new() { Clock = surroundings.Clock });
        }
    }

    private static async Task<int> HostAsync(Invocation invocation, Surroundings surroundings)
    {
        var line = new StatusLine(surroundings);
        using var log =
            Logs.Create(line, invocation.Settings.Get(CommonSettings.LogFormat), invocation.Settings.Get(CommonSettings.LogLevel));

        // The empty builder leaves out the file watchers and configuration sources, which would only slow the start.
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddSerilog(log);
        builder.Services
            .Configure<HostOptions>(options => options.ShutdownTimeout = Timeout.InfiniteTimeSpan)
            .AddSingleton<IHostLifetime, SignalLifetime>()
            .AddCommand(invocation, surroundings, line);
        var host = builder.Build();
        var service = host.Services.GetRequiredService<CommandService>();
        try
        {
            await host.RunAsync();
        }
        catch (OperationCanceledException)
        {
            // A signal came while the host was starting. The exit code says that the command did not finish.
        }

        return service.ExitCode;
    }
}
