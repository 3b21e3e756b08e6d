using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Kernels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Hosting;

/// <summary>Runs the command as the host's one service, and stops the host when it ends.</summary>
internal sealed class CommandService(
    Invocation invocation, Surroundings surroundings, StatusLine line, ILoggerFactory logs, IHostApplicationLifetime application)
    : BackgroundService
{
    /// <summary>Kept here, since the host would exit with 0 even after a failure.</summary>
    public int ExitCode { get; private set; } = Failures.Other;

    // The command has a thread of its own, as it would otherwise hold one of the few in the pool, which its parallel loops need.
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(Execute, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Execute()
    {
        var log = logs.CreateLogger(invocation.Command.Name);
        var drawsBar = surroundings.TerminalWidth is not null && invocation.Settings.Get(CommonSettings.LogFormat) == LogFormat.Text;
        var context = new CommandContext(
            invocation.Command.Name,
            invocation.Settings,
            surroundings with { Output = line.Above(surroundings.Output) },
            log,
            new ProgressDisplay(drawsBar ? line : null, log, surroundings.Clock),
            application.ApplicationStopping);
        try
        {
            if (invocation.Command.Computes)
            {
                log.LogInformation("Dineof {Version} with {Provider} algebra", Application.Version, DenseAlgebra.ProviderName);
            }

            context.Warn(invocation.Warnings);
            invocation.Command.Run(context);
            ExitCode = 0;
        }
        catch (Exception error)
        {
            ExitCode = Failures.Log(error, log);
        }
        finally
        {
            line.Clear();
            application.StopApplication();
        }
    }
}
