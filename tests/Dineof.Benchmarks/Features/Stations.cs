using System.Globalization;

namespace Dineof.Benchmarks.Features;

/// <summary>A wide, hourly table: a daily cycle, weather that all share, each station's own, and outages of some hours.</summary>
internal sealed record Stations(int Count, int Hours) : ISyntheticInput
{
    public string Argument => "stations.csv";

    public long Values => (long)Count * Hours;

    public void Write(string folder)
    {
        var random = new Random(Cube.Seed);
        var (shared, own, isOut) = (0.0, new double[Count], new bool[Count]);
        double Wander(double from, double memory) => (memory * from) + random.NextDouble() - 0.5;

        using var table = File.CreateText(Path.Combine(folder, Argument));
        table.WriteLine("time," + string.Join(',', Enumerable.Range(1, Count).Select(station => $"S{station}")));
        for (var hour = 0; hour < Hours; hour++)
        {
            shared = Wander(shared, memory: 0.98);
            table.Write(new DateTime(2024, 1, 1).AddHours(hour).ToString("s", CultureInfo.InvariantCulture));
            for (var station = 0; station < Count; station++)
            {
                own[station] = Wander(own[station], memory: 0.7);
                isOut[station] = random.NextDouble() < (isOut[station] ? 0.9 : 0.02);
                var value = 15 + Math.Sin((2 * Math.PI * hour / 24) + (0.1 * station)) + shared + own[station];
                table.Write(isOut[station] ? "," : FormattableString.Invariant($",{value:0.00}"));
            }

            table.WriteLine();
        }
    }
}
