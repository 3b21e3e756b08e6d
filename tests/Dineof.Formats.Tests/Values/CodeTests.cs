using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Formats.Tests.GeoTiff;
using Dineof.Formats.Tests.Reading;
using Dineof.Formats.Values;

namespace Dineof.Formats.Tests.Values;

/// <summary>Gaps that a file does not declare, and valid ranges that it should not.</summary>
public sealed class CodeTests : IDisposable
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
    public void An_unmistakable_code_becomes_a_gap_unless_the_file_is_taken_at_its_word(float code, int count, double low, double high)
    {
        var path = Values([.. Spread(low, high), .. Enumerable.Repeat(code, count), -77], None.With("_FillValue", -77f));

        Assert.Equal([.. Spread(low, high), .. Enumerable.Repeat(float.NaN, count + 1)], Cube.Load(path).Scenes[0]);
        Assert.Matches($"^{count} of .*undeclared code .*AsDeclared", Assert.Single(Row.Examine(path).Warnings).ToString());
        Assert.Equal(1000 + count, Row.Examine(path, new() { AsDeclared = true }).Usable);
    }

    [Fact]
    public void Several_codes_at_both_ends_are_each_told_as_they_are_stored()
    {
        short[] stored = [.. Enumerable.Range(1000, 500).Concat(new[] { -999, 0, 9000 }.SelectMany(code => Enumerable.Repeat(code, 50)))
            .Select(number => (short)number)];
        var found = Row.Examine(new Row().With("v", stored, None.With("scale_factor", 0.01f)).Save(_folder["a.nc"]));
        Assert.Equal(["-999", "0", "9000"], found.Warnings.Select(warning => warning.ToString().Split("code ")[1].Split('.')[0]));
        Assert.Equal(500, found.Usable);
    }

    /// <summary>A hundred scenes are far more than the sample takes, and a tile may hold nothing but the code.</summary>
    [Fact]
    public void A_code_in_any_one_scene_is_found_in_any_window()
    {
        Gen.Select(Gen.Int[0, 99], Gen.Int[0, 4].Select(i => new[] { -9999f, -999, 0, 32767, 1e30f }[i]), Gen.Int[1, 4]).ForAll(
            (odd, code, columns) =>
            {
                var path = new Cube([.. Enumerable.Range(0, 100).Select(day => (double)day)])
                    .With("sst", (day, y, x) => day == odd && x < 22 ? code : (float)(290 + Math.Sin((7 * day) + (3 * y) + x)))
                    .Save(_folder["a.nc"]);
                using var source = SceneSources.Open([path], new());
                var values = new float[columns];
                source.Read(odd, new(1, 0, 1, columns), values);
                Assert.Equal(Enumerable.Range(0, columns).Select(column => column < 2), values.Select(float.IsNaN));
            },
            iter: 40);
    }

    [Fact]
    public void A_value_that_may_be_a_code_or_a_floor_is_a_doubt_which_either_option_settles()
    {
        var path = Values([.. Spread(5, 20), .. Enumerable.Repeat(0f, 300)]);
        Assert.Matches("0 occurs 300 times.*MissingValues 0.*AsDeclared", Assert.Single(Row.Examine(path).Doubts).ToString());
        Assert.Equal((0, 1000), Outcome(new() { MissingValues = [0] }));
        Assert.Equal((0, 1300), Outcome(new() { AsDeclared = true }));

        (int, long) Outcome(ReadOptions options) => Row.Examine(path, options) is var found ? (found.Doubts.Count, found.Usable) : default;
    }

    [Theory]
    [InlineData("sst", -1.8f, -1.79, 12)]
    [InlineData("sst", -1.8f, 1, 6)]
    [InlineData("precipitation", 0, 5, 20)]
    [InlineData("v", 0, 0.001, 20)]
    [InlineData("v", 0, 15, 100)]
    [InlineData("v", 100, 0, 99.9)]
    public void A_real_floor_or_ceiling_stays_data(string name, float limit, double low, double high) =>
        AssertAllStay([.. Spread(low, high), .. Enumerable.Repeat(limit, 400)], name);

    [Fact]
    public void Heavy_tails_and_coarse_steps_raise_no_doubt()
    {
        Gen.Select(Gen.Int, Gen.Double[0.1, 2.5], Gen.Int[0, 3].Select(i => new[] { 0, 0.01, 0.5, 1 }[i])).ForAll(
            (seed, width, step) =>
            {
                var random = new Random(seed);
                double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
                var values = Enumerable.Range(0, 3000).Select(_ => Math.Exp(width * Normal()));
                AssertAllStay([.. values.Select(v => (float)(step == 0 ? v : step * Math.Round(v / step)))], "v");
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
    public void A_nodata_tag_that_some_files_lack_holds_for_them_too()
    {
        new Image([0, 1, 2]) { NoData = "0" }.Save(_folder["in/20230401.tif"]);
        new Image([3, 1, 2]).Save(_folder["in/20230402.tif"]);
        Assert.Empty(Row.Examine(_folder["in"]).Warnings);

        new Image([0, 0, 2]).Save(_folder["in/20230403.tif"]);
        Assert.Equal([float.NaN, float.NaN, 2], Cube.Load(_folder["in"]).Scenes[2]);
        Assert.Matches("^2 of 8 .*nodata value 0", Assert.Single(Row.Examine(_folder["in"]).Warnings).ToString());
    }

    /// <summary>Logarithms, anomalies, Celsius from kelvin, and unpacked values in a range of counts.</summary>
    [Theory]
    [InlineData(-1, 3, 0.001, 100)]
    [InlineData(-2.2, 3, -2, 45)]
    [InlineData(10, 25, 270, 320)]
    [InlineData(280, 300, 7500, 65535)]
    public void A_stale_valid_range_takes_nothing(double low, double high, float lowest, float highest)
    {
        var path = Values(Spread(low, high), None.With("valid_range", lowest, highest));
        Assert.Equal(Spread(low, high), Cube.Load(path).Scenes[0]);
        Assert.Contains(Cube.Describe(path).Warnings, warning => warning.ToString().Contains("is not applied"));
        Assert.InRange(Row.Examine(path, new() { AsDeclared = true }).Usable, 0, 990);
    }

    [Fact]
    public void A_true_valid_range_takes_codes_and_cloud_tops()
    {
        var coded = Row.Examine(Values([.. Spread(0, 100), .. Enumerable.Repeat(250f, 300)], None.With("valid_max", 100f)));
        Assert.StartsWith("300 of 1,300 values (23.1%) are left out by the valid range", Assert.Single(coded.Losses).ToString());

        var cloudy = Values([.. Spread(15, 25), .. Spread(15, 25), .. Spread(-60, -5)], None.With("valid_min", -2f));
        Assert.Equal(2000, Row.Examine(cloudy).Usable);
    }

    [Theory]
    [InlineData("lst", "landmask", 4)]
    [InlineData("albedo", "landmask", 4)]
    [InlineData("sst", "landmask", 1)]
    public void A_land_mask_is_not_applied_to_what_is_about_land(string variable, string mask, int pixels)
    {
        var path = new Row().With<float>(variable, [1, 2, 3, 4]).With<short>(mask, [1, 1, 1, 0]).Save(_folder["a.nc"]);
        Assert.Equal(pixels, Cube.Load(path).SeaPixels);
        Assert.Equal(1, Cube.Load(path, new() { AsDeclared = true }).SeaPixels);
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

    private void AssertAllStay(float[] values, string name)
    {
        var found = Row.Examine(Values(values, name: name));
        Assert.Empty(found.Doubts);
        Assert.Equal(values.Length, found.Usable);
    }

    private string Values(float[] values, Attributes attributes = null, string name = "v") =>
        new Row().With(name, values, attributes).Save(_folder["a.nc"]);
}
