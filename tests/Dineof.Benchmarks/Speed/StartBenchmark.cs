using System.Globalization;

namespace Dineof.Benchmarks.Speed;

/// <summary>Short runs of two installed programs in turn. Starting and compiling are much of their time.</summary>
internal sealed class StartBenchmark : IBenchmark
{
    private const int Pairs = 7;
    private const int Stations = 5;
    private const int Days = 365;

    public string Name => "start";

    public string Usage => "DINEOF OTHER: a program's time on five stations and on sample-scenes, as ratios to another's";

    public void Run(string[] arguments)
    {
        if (arguments is not [var program, var other])
        {
            throw new ArgumentException($"Usage: {Name} {Usage}", nameof(arguments));
        }

        var folder = Directory.CreateTempSubdirectory("dineof-start-");
        try
        {
            var table = Path.Combine(folder.FullName, "stations.csv");
            File.WriteAllLines(table, SyntheticTable());
            string[] output = ["--output", Path.Combine(folder.FullName, "out"), "--overwrite", "--log-level", "error"];
            Console.WriteLine($"Medians of {Pairs} alternating runs:");
            Compare("inspect sample-scenes", program, other, ["inspect", "sample-scenes", "--log-level", "error"]);
            Compare("fill five stations", program, other, ["fill", table, .. output]);
            Compare("fill sample-scenes", program, other, ["fill", "sample-scenes", .. output]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Compare(string label, string program, string other, string[] arguments)
    {
        var pairs = Enumerable.Range(0, Pairs).Select(_ => (Own: Seconds(program, arguments), Other: Seconds(other, arguments))).ToList();
        var own = pairs.Select(pair => pair.Own).Median();
        var theirs = pairs.Select(pair => pair.Other).Median();
        var ratio = pairs.Select(pair => pair.Own / pair.Other).Median();
        Console.WriteLine($"{label,-22} {own,5:0.00} s against {theirs,5:0.00} s: {ratio:0.00} times");
    }

    /// <summary>A year of a seasonal cycle and noise, with a fifth of the cells empty.</summary>
    private static IEnumerable<string> SyntheticTable()
    {
        var random = new Random(1);
        yield return "date," + string.Join(',', Enumerable.Range(1, Stations).Select(station => $"S{station}"));
        for (var day = 0; day < Days; day++)
        {
            var season = 2 * Math.PI * day / Days;
            var cells = Enumerable.Range(0, Stations)
                .Select(station => 15 + (5 * Math.Sin(season + (0.1 * station))) + (0.5 * random.NextDouble()))
                .Select(value => random.NextDouble() < 0.2 ? "" : value.ToString("0.00", CultureInfo.InvariantCulture));
            yield return $"{new DateOnly(2023, 1, 1).AddDays(day):O},{string.Join(',', cells)}";
        }
    }

    private static double Seconds(string program, string[] arguments) =>
        ProcessCost.Measure(Environment.CurrentDirectory, program, arguments).Seconds;
}
