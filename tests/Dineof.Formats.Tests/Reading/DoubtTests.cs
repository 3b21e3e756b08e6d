using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Tests.GeoTiff;

namespace Dineof.Formats.Tests.Reading;

/// <summary>What is only suspected is counted and told.</summary>
public sealed class DoubtTests : IDisposable
{
    private static readonly Attributes None = Attributes.Empty;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(-9999, 1, 0.3, 0.7)]
    [InlineData(0, 300, 14000, 15000)]
    [InlineData(0, 300, 12, 28)]
    [InlineData(255, 300, 0, 100)]
    [InlineData(-2, 300, 0.1, 0.9)]
    [InlineData(-1, 300, 0.01, 30)]
    [InlineData(1e30f, 2, 270, 300)]
    public void A_spike_is_told_with_its_count_and_the_option_settles_it(float spike, int count, double low, double high)
    {
        var path = Values([.. Spread(low, high), .. Enumerable.Repeat(spike, count), -77], None.With("_FillValue", -77f));
        var doubt = Assert.Single(Row.Examine(path).Doubts).ToString();
        Assert.Contains(count == 1 ? "occurs once" : $"occurs {count} times", doubt);
        Assert.Contains(FormattableString.Invariant($"InputOptions.MissingValues {spike:R} "), doubt);
        Assert.Empty(Row.Examine(path, new() { MissingValues = [spike] }).Doubts);
    }

    [Fact]
    public void Several_spikes_at_both_ends_are_each_told_as_they_are_stored()
    {
        short[] stored = [.. Enumerable.Range(1000, 500).Concat(new[] { -999, 0, 9000 }.SelectMany(code => Enumerable.Repeat(code, 50)))
            .Select(number => (short)number)];
        var doubts = Row.Examine(new Row().With("v", stored, None.With("scale_factor", 0.01f)).Save(_folder["a.nc"])).Doubts;
        Assert.Equal(["-999", "0", "9000"], doubts.Select(doubt => doubt.ToString().Split("MissingValues ")[1].Split(' ')[0]));
    }

    [Theory]
    [InlineData("sst", -1.8f, -1.79, 12)]
    [InlineData("sst", -1.8f, 1, 6)]
    [InlineData("precipitation", 0, 5, 20)]
    [InlineData("v", 0, 0.001, 20)]
    [InlineData("v", 0, 15, 100)]
    [InlineData("v", 100, 0, 99.9)]
    public void A_real_floor_or_ceiling_stays_data(string name, float limit, double low, double high) =>
        Assert.Empty(Row.Examine(Values([.. Spread(low, high), .. Enumerable.Repeat(limit, 400)], name: name)).Doubts);

    [Fact]
    public void Heavy_tails_and_coarse_steps_raise_no_doubt()
    {
        Gen.Select(Gen.Int, Gen.Double[0.1, 2.5], Gen.Int[0, 3].Select(i => new[] { 0, 0.01, 0.5, 1 }[i])).ForAll(
            (seed, width, step) =>
            {
                var random = new Random(seed);
                double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
                var values = Enumerable.Range(0, 3000).Select(_ => Math.Exp(width * Normal()));
                Assert.Empty(Row.Examine(Values([.. values.Select(v => (float)(step == 0 ? v : step * Math.Round(v / step)))])).Doubts);
            },
            iter: 40);
    }

    [Fact]
    public void The_extremes_are_those_of_a_sort_in_any_order_and_any_parts()
    {
        Gen.Select(Gen.Int[0, 30].Array[0, 100], Gen.Int[0, 100]).ForAll((numbers, split) =>
        {
            var (whole, part) = (new Extremes(), new Extremes());
            foreach (var (index, number) in numbers.Index())
            {
                (index < split ? whole : part).Add(number);
            }

            whole.Add(part);
            Assert.Equal(numbers.CountBy(n => n).OrderBy(n => n.Key).Take(12).Select(n => ((float)n.Key, (long)n.Value)), whole.Items);
        });
    }

    [Fact]
    public void A_nodata_tag_that_some_files_lack_is_told_only_if_they_hold_the_value()
    {
        new Image([0, 1, 2]) { NoData = "0" }.Save(_folder["in/20230401.tif"]);
        new Image([3, 1, 2]).Save(_folder["in/20230402.tif"]);
        Assert.Empty(Row.Examine(_folder["in"]).Doubts);

        new Image([0, 0, 2]).Save(_folder["in/20230403.tif"]);
        Assert.Matches("^2 of the 3 files.* nodata value 0 .* 2 times", Assert.Single(Row.Examine(_folder["in"]).Doubts).ToString());
    }

    [Fact]
    public void A_valid_range_is_doubted_where_it_takes_measurements_and_not_where_it_takes_codes()
    {
        var stale = Values(Spread(-1, 3), None.With("valid_min", 0f));
        var doubt = Assert.Single(Row.Examine(stale).Doubts).ToString();
        Assert.StartsWith("250 of 1,000 values (25.0%) are left out by the valid range", doubt);
        Assert.Equal(1000, Row.Examine(stale, new() { IgnoreValidRange = true }).Usable);

        var coded = Row.Examine(Values([.. Spread(0, 100), .. Enumerable.Repeat(250f, 300)], None.With("valid_max", 100f)));
        Assert.Empty(coded.Doubts);
        Assert.StartsWith("300 of 1,300", Assert.Single(coded.Losses).ToString());
    }

    [Fact]
    public void A_land_mask_that_hides_the_observations_is_told_and_can_be_ignored()
    {
        var path = new Row().With<float>("lst", [1, 2, 3, 4]).With<short>("landmask", [1, 1, 1, 0]).Save(_folder["a.nc"]);
        Assert.Matches("^3 of 4 .*'landmask'.*Mask none", Assert.Single(Row.Examine(path).Doubts).ToString());
        Assert.Equal(4, Cube.Load(path, new() { Mask = "none" }).SeaPixels);
    }

    [Fact]
    public void The_rule_that_leaves_nothing_is_named()
    {
        var path = new Row().With<float>("sea_surface_temperature", [290, 291]).With<short>("quality_level", [3, 2]).Save(_folder["a.nc"]);
        Assert.Matches("^2 of 2 .*'quality_level'.*MinQuality", Row.Examine(path).NothingLeft.ToString());
    }

    [Fact]
    public void Each_value_counts_once_however_it_was_read()
    {
        using var source = SceneSources.Open([new Cube([0, 1]).With("v").Save(_folder["a.nc"])], new());
        PixelWindow[] windows = [new(0, 0, 3, 2), new(0, 0, 2, 4), new(0, 0, 3, 4), new(1, 0, 1, 4)];
        Array.ForEach(windows, window => source.Read(0, window, new float[window.Rows * window.Columns]));
        Assert.Equal(24, source.Examine([0, 1], CancellationToken.None).Usable);
    }

    private static float[] Spread(double low, double high) =>
        [.. Enumerable.Range(0, 1000).Select(i => (float)(low + ((high - low) * i / 999)))];

    private string Values(float[] values, Attributes attributes = null, string name = "v") =>
        new Row().With(name, values, attributes).Save(_folder["a.nc"]);
}
