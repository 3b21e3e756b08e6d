using Dineof.Formats;

namespace Dineof.Benchmarks.Speed;

/// <summary>Whole runs of both methods beside GHER DINEOF, on one file.</summary>
internal sealed class PeerBenchmark : IBenchmark
{
    private const string Init = """
        data = ['cube.nc#sst']
        mask = ['cube.nc#mask']
        time = 'cube.nc#time'
        results = ['peer.nc#sst']
        Output = './'
        EOF.U = ['eof.nc#U']
        EOF.V = 'eof.nc#V'
        EOF.Sigma = 'eof.nc#S'
        alpha = 0.01
        numit = 3
        neini = 1
        nev = 30
        ncv = 35
        tol = 1e-8
        nitemax = 300
        toliter = 1e-3
        rec = 0
        eof = 0
        norm = 0
        seed = 1

        """;

    public string Name => "peer";

    public string Usage => "PEER - time and memory of whole runs on a synthetic sea, against GHER DINEOF's executable";

    public void Run(string[] arguments)
    {
        var peerPath = Path.GetFullPath(arguments.Single());
        var folder = Directory.CreateTempSubdirectory("dineof-peer-").FullName;
        try
        {
            SyntheticCube.Write(SyntheticCube.Adriatic(), Path.Combine(folder, "cube.nc"), OutputFormat.NetCdf3);
            File.WriteAllText(Path.Combine(folder, "peer.init"), Init);

            // The peer keeps whole matrices on its stack.
            var peer = ProcessCost.Measure(folder, "sh", "-c", "ulimit -s unlimited; exec \"$0\" peer.init", peerPath);
            Console.WriteLine($"GHER DINEOF {peer}");
            foreach (var (method, withheld) in new[] { ("classic", "random"), ("multiscale", "clouds") })
            {
                // The peer's minutes average out a busy moment of the machine. Dineof's seconds do not, so the middle of three counts.
                string[] options = ["--method", method, "--cv", withheld, "--max-modes", "30", "--format", "netcdf3"];
                var ours = Enumerable.Range(0, 3).Select(_ => ProcessCost.OfFill(folder, options)).MedianBy(run => run.Seconds);
                Console.WriteLine(
                    $"{method,-11} {ours}  {peer.Seconds / ours.Seconds:0.0} times the speed, " +
                    $"{ours.PeakBytes / peer.PeakBytes:0.00} of the memory");
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
