using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;

namespace Dineof.Cli.Tests.Support;

/// <summary>Runs the command inside the test's process, with its own streams and an empty environment.</summary>
internal static class DineofCommand
{
    /// <summary>The built program, for tests that need a process of its own.</summary>
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "dineof.exe" : "dineof");

    public static ProgramResult Run(params string[] arguments) => Run(surroundings => surroundings, arguments);

    /// <summary>Runs with other variables, clock, memory or stop signal.</summary>
    public static ProgramResult Run(Func<Surroundings, Surroundings> change, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var surroundings = change(new(output, error, new Dictionary<string, string>()));
        var exitCode = Task.Run(() => Application.RunAsync(arguments, surroundings)).GetAwaiter().GetResult();
        return new(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit code 0.</summary>
    public static ProgramResult Succeed(params string[] arguments) => Run(arguments).Succeeded();

    /// <summary>Asserts exit code 2 with no stack trace, and returns the message.</summary>
    public static string Refuse(params string[] arguments) => Run(arguments).Refused();

    public static ProgramResult Succeeded(this ProgramResult result)
    {
        Assert.True(result.ExitCode == 0, $"Exit code {result.ExitCode}: {result.Error}");
        return result;
    }

    public static string Refused(this ProgramResult result)
    {
        Assert.True(result.ExitCode == 2, $"Exit code {result.ExitCode}: {result.Error}");
        Assert.DoesNotContain("   at ", result.Error);
        return result.Error[result.Error.LastIndexOf("error: ", StringComparison.Ordinal)..];
    }
}
