using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Workflows;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Hosting;

/// <summary>The services from which the host makes a command's <see cref="CommandContext"/>.</summary>
internal static class CommandServices
{
    public static IServiceCollection AddCommand(
        this IServiceCollection services, Invocation invocation, Surroundings surroundings, StatusLine line) => services
        .AddSingleton(invocation)
        .AddSingleton(invocation.Settings)
        .AddSingleton(surroundings)
        .AddSingleton(surroundings.Clock)
        .AddSingleton(line)
        .AddSingleton(provider => provider.GetRequiredService<ILoggerFactory>().CreateLogger(invocation.Command.Name))
        .AddSingleton<IProgress<StageProgress>>(Progress)
        .AddSingleton(JobContext)
        .AddSingleton<CommandContext>()
        .AddSingleton<CommandService>()
        .AddHostedService(provider => provider.GetRequiredService<CommandService>());

    private static CollectingProgress Progress(IServiceProvider services)
    {
        var drawsBar = services.GetRequiredService<Surroundings>().TerminalWidth is not null
            && services.GetRequiredService<SettingValues>().Get(CommonSettings.LogFormat) == LogFormat.Text;
        var display = new ProgressDisplay(
            drawsBar ? services.GetRequiredService<StatusLine>() : null,
            services.GetRequiredService<ILogger>(),
            services.GetRequiredService<TimeProvider>())
        {
            LogsAll = services.GetRequiredService<Surroundings>().LogsAllProgress,
        };
        return new(display);
    }

    private static JobContext JobContext(IServiceProvider services) => new()
    {
        Logger = services.GetRequiredService<ILogger>(),
        Progress = services.GetRequiredService<IProgress<StageProgress>>(),
        Clock = services.GetRequiredService<TimeProvider>(),
        Cancellation = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping,
        Memory = services.GetRequiredService<Surroundings>().Memory,
        LocalCopy = services.GetRequiredService<Surroundings>().LocalCopy,
        SpellOption = OptionFlags.Of,
    };
}
