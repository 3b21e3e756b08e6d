using Dineof.Eofs;
using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Tests.Library;

/// <summary>The code in docs/library.md, line for line. It uses the public API only.</summary>
internal static class LibraryExamples
{
    public static SceneSeries MakeSeries()
    {
        // Synthetic data: a standing wave on 20 by 30 pixels, with a band of cloud that drifts over it.
        var scenes = new float[60][];
        for (var day = 0; day < scenes.Length; day++)
        {
            scenes[day] = new float[20 * 30];
            for (var pixel = 0; pixel < 20 * 30; pixel++)
            {
                var (row, column) = Math.DivRem(pixel, 30);
                var cloudy = (column + row + (7 * day)) % 30 < 8;
                scenes[day][pixel] = cloudy ? float.NaN : 20 + (2 * MathF.Sin(column / 5f) * MathF.Cos(day / 3f));
            }
        }

        var series = new SceneSeries(20, 30, scenes);
        return series;
    }

    public static (float[] Values, float[] Errors, PixelStatus[] Status) Fill(SceneSeries series)
    {
        FillResult fill = GapFiller.Fill(series);
        float[] values = fill.Variables[0].Read(scene: 0);
        float[] errors = fill.Variables[0].Read(scene: 0, FillLayer.Error);
        PixelStatus[] status = fill.Variables[0].ReadStatus(scene: 0);
        return (values, errors, status);
    }

    public static FillResult FillTogether(SceneSeries sst, SceneSeries chlorophyll, CancellationToken cancellation)
    {
        FillVariable[] variables =
        [
            new(sst) { Name = "SST", Minimum = -1.8 },
            new(chlorophyll) { Name = "chlorophyll", Transform = Transform.Log },
        ];
        var options = new FillOptions { Method = FillMethod.Classic, MaxModes = 5 };
        FillResult joint = GapFiller.Fill(variables, options, progress: null, cancellation);
        return joint;
    }

    public static (EofResult Result, double Share, double[] Pattern, double[] Pc, bool? IsReal) Analyze(SceneSeries series)
    {
        double[] latitudes = [.. Enumerable.Range(0, 20).Select(row => 40 + (0.5 * row))];
        var variable = new EofVariable(series, EofWeights.CosLatitude(latitudes, columns: 30));
        EofResult result = EofAnalyzer.Analyze([variable], new EofOptions { Modes = 3, Scaling = EofScaling.Rms, MonteCarloRuns = 20 });

        double share = result.Modes[0].VarianceFraction;
        double[] pattern = result.Modes[0].Pattern().Real;
        double[] pc = result.Pcs[0].Real;
        bool? aboveNoise = result.Spectrum[0].IsSignificant;
        return (result, share, pattern, pc, aboveNoise);
    }

    public static (double[] Smooth, double[] Completed, double[] Tomorrow, double Skill) Use(EofResult result, float[] cloudyScene)
    {
        double[] smooth = result.Pcs.Reconstruct(scene: 10, modes: [0]);

        PrincipalComponents projected = result.Project(new SceneSeries(20, 30, [cloudyScene], days: [60]));
        double[] completed = projected.Reconstruct(scene: 0);

        EofForecast forecast = result.Forecast(steps: 3);
        double[] tomorrow = forecast.Pcs.Reconstruct(scene: 0);
        double skill = forecast.Hindcast[0].Skill;
        return (smooth, completed, tomorrow, skill);
    }

    public static (double[], EofResult, EofResult, EofResult) Variants(SceneSeries series, SceneSeries u, SceneSeries v)
    {
        EofResult waves = EofAnalyzer.Analyze(series, new EofOptions { Complex = ComplexForm.Hilbert });
        double[] phase = waves.Modes[0].Pattern().Phase();

        EofResult currents = EofAnalyzer.Analyze([new(u), new(v)], new EofOptions { Complex = ComplexForm.Vector });
        EofResult mssa = EofAnalyzer.Analyze(series, new EofOptions { Lags = 12, Modes = 4 });
        EofResult rotated = EofAnalyzer.Analyze(series, new EofOptions { Varimax = true, Modes = 2 });
        return (phase, currents, mssa, rotated);
    }
}
