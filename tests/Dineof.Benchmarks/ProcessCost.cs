using System.ComponentModel;
using System.Diagnostics;

namespace Dineof.Benchmarks;

/// <summary>The wall time, processor time and peak memory of a whole process, and what it printed.</summary>
internal sealed record ProcessCost(double Seconds, double ProcessorSeconds, double PeakBytes, string Printed)
{
    /// <summary>The program that the variable <c>DINEOF</c> names, such as a published one, or else this build's.</summary>
    public static string Dineof => Environment.GetEnvironmentVariable("DINEOF") ?? Path.Combine(AppContext.BaseDirectory, "dineof");

    /// <summary>Runs a program to its end. Its processor time and its peak memory can be read only while it lives.</summary>
    public static ProcessCost Measure(string folder, string program, params string[] arguments)
    {
        var started = Stopwatch.GetTimestamp();
        using var process =
            Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true });
        var printed = process.StandardOutput.ReadToEndAsync();
        var (processor, peak) = (TimeSpan.Zero, 0L);
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
                processor = process.TotalProcessorTime;
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                // It ended just now.
            }
        }

        return process.ExitCode == 0
            ? new(Stopwatch.GetElapsedTime(started).TotalSeconds, processor.TotalSeconds, peak, printed.Result)
            : throw new InvalidOperationException($"{program} ended with exit code {process.ExitCode}.");
    }

    /// <summary>A fill of a <see cref="SyntheticCube"/> in the folder, with errors and outliers but no report.</summary>
    public static ProcessCost OfFill(string folder, params string[] options) => Measure(
        folder, Dineof, ["fill", "cube.nc#sst", "--mask", "cube.nc#mask", "--output",
            "out", "--overwrite", "--no-report", "--log-level", "error", .. options]);

    public override string ToString() => $"{Seconds,7:0.0} s {PeakBytes / (1 << 20),6:0} MiB";
}
