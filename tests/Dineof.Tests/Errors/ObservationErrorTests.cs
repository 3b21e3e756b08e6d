using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Tests.Errors;

public class ObservationErrorTests
{
    /// <summary>Stripes are shared along a row, so only a pair that spans two rows would take them for noise.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void The_error_of_an_observation_is_the_noise_between_neighbours_in_a_row(int columns)
    {
        const int Rows = 200;
        const float Noise = 0.05f;
        float Value(int scene, int pixel)
        {
            var level = 20 * MathF.Sin(scene);
            var stripe = Hashing.Normal(scene, pixel / columns);
            return level + stripe + (Noise * Hashing.Normal(1000 + scene, pixel));
        }

        float[] Scene(int scene) => [.. Enumerable.Range(0, Rows * columns).Select(pixel => Value(scene, pixel))];
        var series = new SceneSeries(Rows, columns, [.. Enumerable.Range(0, 30).Select(Scene)]);
        var fill = GapFiller.Fill(series, new() { Method = FillMethod.Classic, Modes = 1 });
        Assert.InRange(fill.Variables[0].Read(0, FillLayer.Error)[0], 0.93 * Noise, 1.07 * Noise);
    }
}
