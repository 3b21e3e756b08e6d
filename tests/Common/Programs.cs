using System.Diagnostics;

namespace Dineof.Testing;

internal sealed record ProgramResult(int ExitCode, string Output, string Error);

/// <summary>Runs another program to its end.</summary>
internal static class Programs
{
    public static ProgramResult Run(string program, params string[] arguments) => Run(new ProcessStartInfo(program, arguments));

    public static ProgramResult Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }
}
