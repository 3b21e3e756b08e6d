using System.Globalization;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Common;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Parsing;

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

    /// <summary>
    /// Serilog puts quotes around each text in a message unless its hole says otherwise, and these messages are sentences.
    /// </summary>
    private static LogEvent Unquoted(LogEvent logEvent)
    {
        var tokens = logEvent.MessageTemplate.Tokens.Select(token =>
            token is PropertyToken hole && logEvent.Properties.GetValueOrDefault(hole.PropertyName) is ScalarValue { Value: string text }
                ? new TextToken(text)
                : token);
        var properties = logEvent.Properties.Select(property => new LogEventProperty(property.Key, property.Value));
        return new(logEvent.Timestamp, logEvent.Level, logEvent.Exception, new(logEvent.MessageTemplate.Text, tokens), properties);
    }

    private sealed class LineSink(StatusLine line, ITextFormatter formatter) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            using var text = new StringWriter(CultureInfo.InvariantCulture);
            formatter.Format(Unquoted(logEvent), text);
            line.WriteAbove(text.ToString());
        }
    }

    private sealed class PlainFormatter : ITextFormatter
    {
        public void Format(LogEvent logEvent, TextWriter output)
        {
            output.Write(logEvent.Level switch
            {
                >= LogEventLevel.Error => "error: ",
                LogEventLevel.Warning => "warning: ",
                _ => "",
            });
            output.WriteLine(Words.Printable(logEvent.RenderMessage(CultureInfo.InvariantCulture)));
            if (logEvent.Exception is { } error)
            {
                output.WriteLine(error);
            }
        }
    }
}
