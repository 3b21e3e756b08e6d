using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Dineof.Benchmarks;

/// <summary>Runs <see cref="WritingBenchmark"/> of this build and of another in turn, and compares the middle runs.</summary>
internal sealed partial class WritingComparison : IBenchmark
{
    private const int Runs = 7;

    public string Name => "write-against";

    public string Usage => "OTHER [ROWS COLUMNS SCENES]: the NetCDF-4 writer beside that of another build's Dineof.Benchmarks executable";

    public void Run(string[] arguments)
    {
        List<string> own = [], other = [];
        for (var run = 0; run < Runs; run++)
        {
            own.Add(Write(Environment.ProcessPath, arguments[1..]));
            other.Add(Write(arguments[0], arguments[1..]));
        }

        foreach (var format in new[] { "NetCdf", "Ghrsst" })
        {
            foreach (var figure in new[] { "seconds", "size", "allocated", "peak" })
            {
                var mine = Middle(own, format, figure);
                var theirs = Middle(other, format, figure);
                Console.WriteLine($"{format,-7} {figure,-10} {mine,8:0.00} against {theirs,8:0.00}: {mine / theirs:0.00} times");
            }
        }
    }

    private static string Write(string program, string[] size)
    {
        using var process = Process.Start(new ProcessStartInfo(program, ["write", .. size]) { RedirectStandardOutput = true });
        return process.StandardOutput.ReadToEnd();
    }

    private static double Middle(List<string> outputs, string format, string figure) => outputs
        .Select(output => Line().Matches(output).Single(line => line.Groups["format"].Value == format))
        .Select(line => double.Parse(line.Groups[figure].Value, CultureInfo.InvariantCulture))
        .Median();

    [GeneratedRegex(@"(?<format>\w+) +(?<seconds>\S+) s .*, +(?<size>\S+) MB \(.*allocated (?<allocated>\d+) MB, peak so far (?<peak>\d+)")]
    private static partial Regex Line();
}
