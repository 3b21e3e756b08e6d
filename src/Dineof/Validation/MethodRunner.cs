using System.Diagnostics;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>Runs each method on the same observations, which are all that they see. One fit is held at a time.</summary>
internal sealed class MethodRunner(IReadOnlyList<FillVariable> variables, ValidationOptions options, CancellationToken cancellation)
{
    private (FillResult Result, TimeSpan Time)? _classic;

    /// <summary>The methods' estimates of the main variable at the pixels. Progress runs from 0 to 1 over all the methods.</summary>
    public List<MethodRun> Run(PixelSet pixels, Action<string, double> progress)
    {
        var methods = options.Methods.Distinct().Order().ToList();
        var entries = new List<MethodRun>();
        foreach (var method in methods)
        {
            var steps = new Relay(fraction => progress(method.Title(), (entries.Count + fraction) / methods.Count));
            steps.Report(default);
            _classic = method == ValidationMethod.EofOi ? _classic : null;

            // The EOF-based OI needs the classic fit, so that fit's time counts for it too.
            var (shared, start) = (_classic?.Time ?? TimeSpan.Zero, Stopwatch.GetTimestamp());
            var (estimator, fit) = Prepare(method, steps);
            using var workers = new Workers(options.Fill.Threads, cancellation);
            var scenes = workers.Map(pixels.Scenes.Count, index => estimator(pixels.Scenes[index], pixels[pixels.Scenes[index]]));
            entries.Add(new(method, scenes, (shared + Stopwatch.GetElapsedTime(start)).TotalSeconds, fit));
        }

        return entries;
    }

    private (Estimator, FitSummary?) Prepare(ValidationMethod method, Relay progress)
    {
        var main = variables[0];
        return method switch
        {
            ValidationMethod.Multiscale => Read(Fill(FillMethod.Multiscale, progress).Result, FillLayer.Value, FillLayer.Error),
            ValidationMethod.Classic => Read(Classic(), FillLayer.Value, FillLayer.Error),
            ValidationMethod.EofOi => Read(Classic(), FillLayer.OiAnalysis, FillLayer.OiError),
            ValidationMethod.PrescribedOi => (new PrescribedOi(main.Series.InUnitsOf(main.Transform), options.Covariance).Estimate, null),
            _ => (PixelMoments.MeanOf(main.Series.InUnitsOf(main.Transform)), null),
        };

        FillResult Classic() => (_classic ??= Fill(FillMethod.Classic, progress)).Result;
    }

    private (FillResult Result, TimeSpan Time) Fill(FillMethod method, Relay progress)
    {
        var start = Stopwatch.GetTimestamp();
        return (GapFiller.Fill(variables, options.Fill with { Method = method }, progress, cancellation), Stopwatch.GetElapsedTime(start));
    }

    private (Estimator, FitSummary) Read(FillResult result, FillLayer values, FillLayer errors)
    {
        float[] At(int scene, int[] pixels, FillLayer layer)
        {
            var map = result.Variables[0].Read(scene, layer);
            return Array.ConvertAll(pixels, pixel => map[pixel]);
        }

        return (
            (scene, pixels) => new(Observations.InUnitsOf(At(scene, pixels, values), variables[0].Transform), At(scene, pixels, errors)),
            new(result.Modes, result.Warnings));
    }

    private sealed class Relay(Action<double> report) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => report(value.Fraction);
    }
}
