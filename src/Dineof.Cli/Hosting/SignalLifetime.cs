using System.Runtime.InteropServices;
using Dineof.Cli.Terminal;
using Microsoft.Extensions.Hosting;

namespace Dineof.Cli.Hosting;

/// <summary>
/// The first Ctrl-C or SIGTERM asks the command to stop and tidy up. Unlike with the host's own lifetime, a second ends the process.
/// </summary>
internal sealed class SignalLifetime(IHostApplicationLifetime application, Surroundings surroundings) : IHostLifetime, IDisposable
{
    /// <summary>The timeout command and some schedulers signal a process and then its group, which is one request and not two.</summary>
    private const long EchoMilliseconds = 500;

    private readonly List<IDisposable> _registrations = [];
    private long _firstSignal;

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal));
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal));
        _registrations.Add(surroundings.Stop.Register(application.StopApplication));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _registrations.ForEach(registration => registration.Dispose());

    private void OnSignal(PosixSignalContext signal)
    {
        var now = Environment.TickCount64;
        Interlocked.CompareExchange(ref _firstSignal, now, 0);
        signal.Cancel = now - _firstSignal < EchoMilliseconds;
        application.StopApplication();
    }
}
