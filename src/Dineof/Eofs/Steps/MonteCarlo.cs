using System.Numerics.Tensors;
using Dineof.Eofs.Preparation;
using Dineof.Eofs.Solver;
using Dineof.Kernels;
using MathNet.Numerics.Statistics;

namespace Dineof.Eofs.Steps;

/// <summary>Seeded sampling errors of the eigenvalues, and the level that noise would reach.</summary>
/// <param name="layout">Stacks noise as it stacked the data.</param>
/// <param name="fit">Removes from noise what it removed from the data.</param>
/// <param name="stepWeights">The weight of each column of the data matrix.</param>
/// <param name="workers">The threads.</param>
internal sealed class MonteCarlo(ModeLayout layout, TimeFit fit, double[] stepWeights, Workers workers)
{
    /// <summary>The solver may stop early here, as an eigenvalue's relative error is about the square of its tolerance.</summary>
    private const double Tolerance = 1e-2;

    public SpectrumLine[] Assess(
        SpectrumLine[] spectrum, RawMode[] modes, double[][][] anomalies, EofOptions options, IProgress<double> progress)
    {
        var runs = options.MonteCarloRuns;
        var count = spectrum.Length;
        var random = new Random(options.Fill.Seed);
        var components = Components(spectrum, modes);
        var block = BlockLength(components.Series[0]);
        var noise = anomalies.Select(variable => Vectors.Zeros(variable.Length, variable[0].Length)).ToArray();
        double[][] resampled = new double[runs][], noiseShares = new double[runs][];
        for (var run = 0; run < runs; run++)
        {
            progress.Report((double)run / runs);
            resampled[run] = Eigenvalues(components with { StepFactors = Resample(block, random) }, count);
            foreach (var (like, into) in anomalies.Zip(noise))
            {
                var seed = random.Next();
                workers.For(like.Length, (channel, _) => RedNoise.Draw(like[channel], into[channel], fit, Hashing.Mix(seed, channel)));
            }

            var matrix = layout.Stack(noise, workers) with { StepFactors = [.. stepWeights.Select(Math.Sqrt)] };
            noiseShares[run] = Vectors.Scaled(Eigenvalues(matrix, count), (matrix.Steps - 1) / matrix.RowEnergies().Sum());
        }

        // If the data were noise too, it would be one of runs + 1 alike, and among their highest twentieth one time in twenty.
        // So the 95% level is the run that it must beat to get there.
        var rank = ((runs + 1) / 20) - 1;
        var total = spectrum[0].Eigenvalue / spectrum[0].VarianceFraction;
        var levels = spectrum.Select((_, j) => total * noiseShares.Select(run => run[j]).OrderDescending().ElementAt(rank)).ToArray();
        var significant = spectrum.TakeWhile((line, j) => line.Eigenvalue > (1 + 1e-9) * levels[j]).Count();
        return [.. spectrum.Select((line, j) => line with
        {
            MonteCarloError = resampled.Select(run => run[j]).StandardDeviation(),
            NoiseLevel = levels[j],
            IsSignificant = j < significant,
        })];
    }

    /// <summary>Long enough to keep the leading PC's memory within the blocks, and short enough to leave several.</summary>
    private static int BlockLength(double[] leading)
    {
        var memory = Math.Clamp(RedNoise.Autocorrelation(leading), 0, 0.9999);
        var length = Math.Cbrt(leading.Length * Math.Pow(2 * memory / (1 - (memory * memory)), 2));
        return (int)Math.Clamp(Math.Round(length), 1, Math.Max(1, leading.Length / 4));
    }

    /// <summary>The data in the modes' own coordinates. What lies outside them moves their eigenvalues only to second order.</summary>
    private DataMatrix Components(SpectrumLine[] spectrum, RawMode[] modes)
    {
        var pcs = modes.Select((mode, j) => Vectors.Scaled(mode.Amplitude, Math.Sqrt(spectrum[j].Eigenvalue))).ToArray();
        return new([.. pcs.Select(pc => pc[..stepWeights.Length])])
        {
            Imaginary = layout.Parts == 2 ? [.. pcs.Select(pc => pc[stepWeights.Length..])] : null,
        };
    }

    /// <summary>A circular block bootstrap, as factors on the columns: a step that is drawn twice counts twice.</summary>
    private double[] Resample(int block, Random random)
    {
        var weights = new double[stepWeights.Length];
        for (int drawn = 0, step = 0; drawn < weights.Length; drawn++)
        {
            step = drawn % block == 0 ? random.Next(weights.Length) : (step + 1) % weights.Length;
            weights[step] += stepWeights[step];
        }

        var mean = TensorPrimitives.Average<double>(weights);
        return [.. weights.Select(weight => Math.Sqrt(weight / mean))];
    }

    private double[] Eigenvalues(DataMatrix matrix, int count)
    {
        var values = Vectors.Scaled(EofSolver.Solve(matrix, count, workers, Tolerance).Values, 1.0 / (matrix.Steps - 1));
        Array.Resize(ref values, count);
        return values;
    }
}
