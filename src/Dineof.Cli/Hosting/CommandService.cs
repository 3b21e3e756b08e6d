using Dineof.Cli.Commands;
using Dineof.Workflows;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Hosting;

/// <summary>Runs the command as the host's one service, and stops the host when it ends.</summary>
internal sealed class CommandService(Invocation invocation, CommandContext context, IHostApplicationLifetime application)
    : BackgroundService
{
    /// <summary>Kept here, since the host would exit with 0 even after a failure.</summary>
    public int ExitCode { get; private set; } = Failures.Other;

    // The command has a thread of its own, as it would otherwise hold one of the few in the pool, which its parallel loops need.
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(Execute, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Execute()
    {
        var log = context.Job.Logger;
        try
        {
            if (invocation.Command.Computes)
            {
                log.LogInformation("Dineof {Version} with {Provider} algebra", About.Version, About.Algebra);
            }

            foreach (var warning in invocation.Warnings)
            {
                log.LogWarning("{Warning}", warning);
            }

            invocation.Command.Run(context);
            ExitCode = 0;
        }
        catch (Exception error)
        {
            ExitCode = Failures.Log(error, context.Job);
        }
        finally
        {
            context.Line.Clear();
            application.StopApplication();
        }
    }
}
