using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.Tests.GeoTiff;

namespace Dineof.Formats.Tests.Reading;

/// <summary>Gaps that are declared in unusual ways are applied.</summary>
public sealed class GapTests : IDisposable
{
    private const float Gap = float.NaN;

    private static readonly Attributes None = Attributes.Empty;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("nodata")]
    [InlineData("nodatavals")]
    [InlineData("FillValue")]
    [InlineData("fmissing_value")]
    [InlineData("bad_value_scaled")]
    public void Other_tools_attributes_declare_gaps_and_do_not_reach_the_outputs(string name)
    {
        var path = new Row().With<float>("v", [1, -5, 3], None.With(name, -5.0)).Save(_folder["a.nc"]);
        Assert.Equal([1, Gap, 3], Cube.Load(path).Scenes[0]);
        Assert.Null(Cube.Describe(path).Attributes[name]);
    }

    [Fact]
    public void A_missing_value_is_found_at_either_precision()
    {
        double[] values = [1, -999.9, -999.9f];
        foreach (var missing in new[] { None.With("missing_value", -999.9f), None.With("missing_value", -999.9) })
        {
            Assert.Equal([1, Gap, Gap], Cube.Load(new Row().With("v", values, missing).Save(_folder["a.nc"])).Scenes[0]);
        }
    }

    [Fact]
    public void The_users_missing_values_are_stored_numbers()
    {
        var path = new Row().With<short>("v", [0, 2, 4], None.With("scale_factor", 0.5f)).Save(_folder["a.nc"]);
        Assert.Equal([Gap, Gap, 2], Cube.Load(path, new() { MissingValues = [0, 2] }).Scenes[0]);
        var image = new Image([0, 2, 4]) { Scale = "0.5" }.Save(_folder["a.tif"]);
        Assert.Equal([0, Gap, 2], Cube.Load(image, new() { MissingValues = [2] }).Scenes[0]);
    }

    [Fact]
    public void A_variables_own_flags_are_gaps_and_do_not_make_it_a_companion()
    {
        var flags = None.With("scale_factor", 0.5f).With<short>("flag_values", 0, 252).With("flag_meanings", "snow_free cloud");
        var path = new Row().With<short>("depth_of_snow", [0, 252, 4], flags)
            .With<short>("TIME_GRID", [600, 600, 600], None.With("units", "minutes")).Save(_folder["a.nc"]);
        Assert.Equal([0, Gap, 2], Cube.Load(path).Scenes[0]);
        Assert.Null(Cube.Describe(path).Attributes["flag_values"]);
    }

    [Fact]
    public void Classes_are_not_gaps()
    {
        var classes = None.With<short>("flag_values", 0, 1, 2).With("flag_meanings", "water ice cloud");
        Assert.Equal([0f, 1, 2], Cube.Load(new Row().With<short>("surface", [0, 1, 2], classes).Save(_folder["a.nc"])).Scenes[0]);
    }

    [Fact]
    public void A_GeoTIFFs_valid_range_is_applied_and_its_packing_is_not_carried_on()
    {
        (string, string)[] metadata = [("valid_range", "0, 100"), ("scale_factor", "0.5"), ("a", "b")];
        var path = new Image([50, 250, 100]) { Scale = "0.5", Metadata = metadata }.Save(_folder["a.tif"]);
        Assert.Equal([25, Gap, 50], Cube.Load(path).Scenes[0]);
        Assert.Equal([25f, 125, 50], Cube.Load(path, new() { IgnoreValidRange = true }).Scenes[0]);
        Assert.Equal(["a"], Cube.Describe(path).GlobalAttributes.Select(item => item.Key));
    }

    [Fact]
    public void A_valid_range_keeps_its_bounds_and_nothing_beyond_them_whatever_the_packing()
    {
        float[] scales = [0.01f, -0.005f, 1, 2.5f];
        Gen.Select(Gen.Short[-3000, 3000], Gen.Int[0, 3].Select(i => scales[i]), Gen.Bool.Select(kelvin => kelvin ? 273.15f : 0)).ForAll(
            (bound, scale, offset) =>
            {
                short[] stored = [.. Enumerable.Range(bound - 20, 60).Select(number => (short)number)];
                var packing = None.With("scale_factor", scale).With("add_offset", offset).With("valid_range", bound, (short)(bound + 10));
                var values = Cube.Load(new Row().With("v", stored, packing).Save(_folder["a.nc"])).Scenes[0];
                Assert.Equal(stored.Select(number => number >= bound && number <= bound + 10), values.Select(float.IsFinite));
            },
            iter: 25);
    }
}
