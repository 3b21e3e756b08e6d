namespace Dineof.Benchmarks;

/// <summary>What members add to a whole run, in time and in memory.</summary>
internal sealed class MembersBenchmark : IBenchmark
{
    private const int Repeats = 3;

    public string Name => "members";

    public string Usage => "DINEOF INPUT [OPTION...]: the time that ten members add to that program's fill, and the memory of 10 and 40";

    public void Run(string[] arguments)
    {
        if (arguments.Length < 2)
        {
            throw new ArgumentException($"Usage: {Name} {Usage}", nameof(arguments));
        }

        var folder = Directory.CreateTempSubdirectory("dineof-members-");
        ProcessCost With(int members) => ProcessCost.Measure(
            Environment.CurrentDirectory,
            arguments[0],
            ["fill", .. arguments[1..], "--members", $"{members}", "--output", folder.FullName, "--overwrite", "--log-level", "error"]);
        try
        {
            var pairs = Enumerable.Range(0, Repeats).Select(_ => (None: With(0), Ten: With(10))).ToList();
            var (none, ten) = (pairs.Min(pair => pair.None.Seconds), pairs.Min(pair => pair.Ten.Seconds));
            Console.WriteLine($"Best of {Repeats}: {none:0.00} s alone, {ten:0.00} s with ten members. They add {(ten / none) - 1:0%}.");
            Console.WriteLine($"Forty members take {With(40).PeakBytes / pairs[0].Ten.PeakBytes:0.00} times the memory of ten.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
