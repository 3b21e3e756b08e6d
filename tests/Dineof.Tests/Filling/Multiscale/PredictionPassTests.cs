using CsCheck;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tests.Filling.Multiscale;

public sealed class PredictionPassTests
{
    [Fact]
    public void The_prediction_is_the_modes_plus_the_mean_of_the_other_scenes_residuals() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[6, 20], Gen.Int[1, 4], Gen.Int).ForAll((rows, scenes, count, seed) =>
        {
            var random = new Random(seed);
            var known = KnownField.LowRank(3, rows, columns: 37, scenes, seed).Truth;
            double[] days = [.. Enumerable.Range(0, scenes).Select(scene => scene + (0.9 * random.NextDouble()))];
            using var workers = new Workers(2);
            var field = FieldPacker.Pack([new(new SceneSeries(rows, 37, known.Scenes, days))], normalise: true, workers);
            var domain = new Domain(new(field, new(), workers, null));
            using var predicted = domain.Context.RentScenes();
            var (modes, sums) = new DetailModes(domain, null).Fit(count, isRough: false);

            new PredictionPass(domain).Run(modes, sums, new PlainFill(domain, predicted));

            var pixel = random.Next(field.SeaPixels);
            double[] values = [.. field.Values.Select(scene => (double)scene[pixel])];
            double Loading(int j) => sums.Weights[j].Zip(values, (weight, value) => weight * value).Sum();
            double Modes(int scene) => values.Average() + modes.Amplitudes[scene].Select((amplitude, j) => amplitude * Loading(j)).Sum();
            Assert.Equal(values.Average(), modes.Mean[pixel], 1e-5);
            Assert.Equal(Loading(count - 1), modes.Loadings[^1][pixel], 1e-4);
            for (var scene = 0; scene < scenes; scene++)
            {
                double[] weights =
                    [.. days.Select((day, t) => t == scene ? 0 : Math.Exp(-Math.Abs(day - days[scene]) / 3 / field.MedianStep))];
                var ofOthers = weights.Select((weight, t) => weight * (values[t] - Modes(t))).Sum() / (1.5 + weights.Sum());
                Assert.Equal(Modes(scene) + ofOthers, predicted[scene][pixel], 1e-4);
            }
        }, iter: 20);
}
