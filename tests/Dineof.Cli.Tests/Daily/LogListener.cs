using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Tests.Daily;

/// <summary>Does something at the moment when a job logs a line that starts with certain words.</summary>
internal sealed class LogListener(string start, Action act) : ILogger
{
    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
    {
        if (formatter(state, exception).StartsWith(start, StringComparison.Ordinal))
        {
            act();
        }
    }
}
