using CsCheck;
using Dineof.Synthetic;

namespace Dineof.Tests.Synthetic;

public class SyntheticSeaTests
{
    [Fact]
    public void A_scene_depends_on_the_seed_and_its_number_alone()
    {
        var scene = new SyntheticSea(30, 40, 8, seed: 3).Series()[5].ToArray();

        Assert.Equal(scene, new SyntheticSea(30, 40, 100, seed: 3).Observed(5));
        Assert.NotEqual(scene, new SyntheticSea(30, 40, 8, seed: 4).Observed(5));
    }

    [Fact]
    public void A_band_of_rows_is_that_part_of_its_scene()
    {
        var (sea, band) = (new SyntheticSea(30, 40, 8), new float[5 * 40]);

        sea.Observe(3, band, firstRow: 20);

        Assert.Equal(sea.Observed(3)[(20 * 40)..(25 * 40)], band);
    }

    [Theory]
    [InlineData(0.0, 0.0)]
    [InlineData(0.22, 0.45)]
    [InlineData(0.7, 0.8)]
    public void Land_and_cloud_take_the_shares_asked_for(double land, double cloud)
    {
        var series = new SyntheticSea(70, 90, 120, landFraction: land) { CloudCover = cloud }.Series();

        Assert.Equal(1 - land, series.SeaPixels / (70.0 * 90), tolerance: 0.02);
        Assert.Equal(1 - cloud, Enumerable.Range(0, series.Count).Average(series.ClearFraction), tolerance: 0.05);
    }

    [Fact]
    public void Observations_are_the_truth_plus_noise_of_the_size_asked_for()
    {
        var sea = new SyntheticSea(80, 80, 1) { Noise = 0.3, CloudCover = 0.1 };

        var noise = sea.Observed(0).Zip(sea.Truth(0), (seen, truth) => (double)seen - truth).Where(double.IsFinite).ToArray();

        Assert.Equal(0, noise.Average(), tolerance: 0.02);
        Assert.Equal(0.3, Math.Sqrt(noise.Average(value => value * value)), tolerance: 0.02);
    }

    [Fact]
    public void The_sea_is_warmer_in_summer_and_changes_little_overnight()
    {
        var sea = new SyntheticSea(40, 40, 365);

        Assert.InRange(Mean(130) - Mean(313), 4, 10);
        Assert.InRange(Math.Abs(Mean(131) - Mean(130)), 0, 0.5);

        double Mean(int scene) => sea.Truth(scene).Where(float.IsFinite).Average();
    }

    [Fact]
    public void Any_grid_has_plausible_temperatures_at_sea_and_none_on_land() =>
        Gen.Select(Gen.Int[1, 60], Gen.Int[1, 60], Gen.Int[0, 5000], Gen.Int).ForAll(
            (rows, columns, scene, seed) =>
            {
                var sea = new SyntheticSea(rows, columns, scene + 1, seed);
                return sea.Truth(scene).Zip(sea.Sea).All(pixel => pixel.Second ? pixel.First is > 3 and < 35 : float.IsNaN(pixel.First));
            },
            iter: 50);
}
