using System.Globalization;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace Dineof.Cli.Hosting;

/// <summary>Sets up Serilog to write to standard error, above the progress bar.</summary>
internal static class Logs
{
    public static Logger Create(StatusLine line, LogFormat format, LogDetail detail) =>
        new LoggerConfiguration()
            .MinimumLevel.Is(detail switch
            {
                LogDetail.Debug => LogEventLevel.Debug,
                LogDetail.Info => LogEventLevel.Information,
                LogDetail.Warning => LogEventLevel.Warning,
                _ => LogEventLevel.Error,
            })
            .MinimumLevel.Override("Microsoft", LogEventLevel.Error)
            .WriteTo.Sink(new LineSink(line, format == LogFormat.Json ? new RenderedCompactJsonFormatter() : new PlainFormatter()))
            .CreateLogger();

    private sealed class LineSink(StatusLine line, ITextFormatter formatter) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            using var text = new StringWriter(CultureInfo.InvariantCulture);
            formatter.Format(logEvent, text);
            line.WriteAbove(text.ToString());
        }
    }

    private sealed class PlainFormatter : ITextFormatter
    {
        private readonly MessageTemplateTextFormatter _message = new("{Message:l}", CultureInfo.InvariantCulture);

        public void Format(LogEvent logEvent, TextWriter output)
        {
            using var message = new StringWriter(CultureInfo.InvariantCulture);
            _message.Format(logEvent, message);
            output.Write(logEvent.Level switch
            {
                >= LogEventLevel.Error => "error: ",
                LogEventLevel.Warning => "warning: ",
                _ => "",
            });
            output.WriteLine(Words.Printable(message.ToString()));
            if (logEvent.Exception is { } error)
            {
                output.WriteLine(error);
            }
        }
    }
}
