using System.Diagnostics;
using System.Runtime.InteropServices;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Benchmarks.Speed;

/// <summary>The kernels at the size of the published Adriatic case, beside the best that OpenBLAS gets out of the same cores.</summary>
internal sealed class RoundBenchmark : IBenchmark
{
    private const int Modes = 12;
    private const int GemmOrder = 2048;

    public string Name => "round";

    public string Usage => "- one round at 94,755 pixels by 105 scenes with 12 modes, against OpenBLAS sgemm, which must be installed";

    public void Run(string[] arguments)
    {
        using var workers = new Workers();
        var field = FieldPacker.Pack([new(SyntheticCube.Adriatic().Series())], true, workers);
        var tiles = new ResidentPanels(field.Values, field.Observed, workers);
        tiles.Load();
        var svd = new TruncatedSvd(field.Values, new(field.Days, 0.01, 3), Modes, workers, tiles);
        svd.Settle(4);
        var round = MedianSeconds(200, () => svd.Round());

        using var multiscale = Iteration.Start(new(new(field, new(), workers, null)));
        var multiscaleRound = MedianSeconds(20, () => multiscale.Round(Modes, isRough: false));

        // Last, because OpenBLAS's threads go on spinning after a call.
        float[] left = [.. Enumerable.Repeat(0.5f, GemmOrder * GemmOrder)], product = new float[left.Length];
        var gemm = MedianSeconds(20, () =>
            Sgemm(102, 111, 111, GemmOrder, GemmOrder, GemmOrder, 1, left, GemmOrder, left, GemmOrder, 0, product, GemmOrder));

        var (ours, theirs) = (svd.FlopsPerRound(field.SeaPixels) / round, 2 * Math.Pow(GemmOrder, 3) / gemm);
        Console.WriteLine($"{field.SeaPixels:N0} pixels by {field.Count} scenes, {Modes} modes, {workers.Count} threads");
        Console.WriteLine($"classic round     {round * 1e3,6:0.0} ms  {ours / 1e9,5:0} Gflop/s, {ours / theirs:P0} of sgemm");
        Console.WriteLine($"sgemm, order {GemmOrder} {gemm * 1e3,6:0.0} ms  {theirs / 1e9,5:0} Gflop/s");
        Console.WriteLine($"multiscale round  {multiscaleRound * 1e3,6:0.0} ms  {multiscaleRound / round:0.0} classic rounds");
    }

    private static double MedianSeconds(int times, Action act) => Enumerable.Range(0, times).Select(_ =>
    {
        var started = Stopwatch.GetTimestamp();
        act();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }).Median();

    [DllImport("libopenblas.so.0", EntryPoint = "cblas_sgemm")]
    private static extern void Sgemm(
        int layout, int transposeA, int transposeB, int m, int n, int k, float alpha,
            float[] a, int lda, float[] b, int ldb, float beta, float[] c, int ldc);
}
