namespace Dineof.Benchmarks;

/// <summary>
/// What report.html adds to a whole run. Each run is a new process, since compiling the report's code is much of its cost.
/// </summary>
internal sealed class ReportCostBenchmark : IBenchmark
{
    private const int Pairs = 5;

    public string Name => "report";

    public string Usage => "DINEOF COMMAND INPUT [OPTION...]: that program's time with its report, as a ratio to its time without";

    public void Run(string[] arguments)
    {
        if (arguments.Length < 3)
        {
            throw new ArgumentException($"Usage: {Name} {Usage}", nameof(arguments));
        }

        var folder = Directory.CreateTempSubdirectory("dineof-report-");
        try
        {
            string[] common = [.. arguments[1..], "--output", folder.FullName, "--overwrite"];
            var pairs = Enumerable.Range(0, Pairs)
                .Select(_ => (Without: Seconds(arguments[0], [.. common, "--no-report"]), With: Seconds(arguments[0], common)))
                .ToList();
            var (without, with) = (pairs.Min(pair => pair.Without), pairs.Min(pair => pair.With));
            var megabytes = new FileInfo(Path.Combine(folder.FullName, "report.html")).Length / 1e6;
            Console.WriteLine($"Best of {Pairs}: {without:0.00} s without the report, {with:0.00} s with it.");
            Console.WriteLine($"The report adds {(with / without) - 1:0%}, and takes {megabytes:0.0} MB.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double Seconds(string program, string[] arguments) =>
        ProcessCost.Measure(Environment.CurrentDirectory, program, [.. arguments, "--log-level", "error"]).Seconds;
}
