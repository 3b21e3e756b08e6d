using System.Text;

namespace Dineof.Cli.Terminal;

/// <summary>The surroundings that another program, such as the Python package, asks for with a first argument.</summary>
internal static class Supervisor
{
    private const string Argument = "--supervised";

    /// <summary>After an equals sign, the argument may name the <see cref="Surroundings.LocalCopy"/>.</summary>
    public static bool IsAskedForBy(string argument) => argument.Split('=')[0] == Argument;

    /// <summary>
    /// Text is UTF-8, every step of progress is logged, and the command stops at a byte on standard input or at its end. That works
    /// where there are no signals, and stops the command too if the supervisor is killed.
    /// </summary>
    public static Surroundings OfProcess(string argument)
    {
        var stop = new CancellationTokenSource();
        var listener = new Thread(() =>
        {
            using var input = Console.OpenStandardInput();
            input.ReadByte();
            stop.Cancel();
        });
        listener.IsBackground = true;
        listener.Start();
        return Surroundings.OfProcess() with
        {
            Output = InUtf8(Console.OpenStandardOutput()),
            Error = InUtf8(Console.OpenStandardError()),
            TerminalWidth = null,
            LogsAllProgress = true,
            LocalCopy = argument.Split('=', 2).ElementAtOrDefault(1),
            Stop = stop.Token,
        };
    }

    private static TextWriter InUtf8(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true });
}
