using Dineof.Cli.Tests.Support;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.Values;
using Dineof.Scenes;
using Dineof.Tiling;
using Dineof.Workflows;
using Dineof.Workflows.Observations;

namespace Dineof.Cli.Tests.Observations;

public sealed class StatedErrorTests : IDisposable
{
    private const string Sst = "sea_surface_temperature", Sses = "sses_standard_deviation";
    private const int Days = 8, Pixels = SyntheticCube.Rows * SyntheticCube.Columns;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_declared_standard_error_is_read_at_the_observations(bool asDeclared)
    {
        var path = SyntheticCube.OfDays(Days).WithDescribed("t", In("K").With("ancillary_variables", "doubt"), Cloudy)
            .WithDescribed("doubt", In("degree_C").With("standard_name", "surface_temperature standard_error"), Error)
            .Save(_folder["in.nc"]);

        var variable = Load(new(path) { AsDeclared = asDeclared });

        Assert.Equal(Each((scene, row, column) => Error(scene, row, column) + (0 * Cloudy(scene, row, column))), ErrorsOf(variable));
        Assert.Null(variable.Shifts);
    }

    [Fact]
    public void A_products_layer_is_announced_and_counted_unless_the_files_are_taken_as_declared()
    {
        var path = Ghrsst(SyntheticCube.OfDays(Days), Cloudy, Error).Save(_folder["in.nc"]);

        var (usual, declared) = (new InspectionJob(new(path)).Run(), new InspectionJob(new(path) { AsDeclared = true }).Run());

        Assert.Contains(usual.Decoding, line => line.Contains($"weighed by its error in {Sses}", StringComparison.Ordinal));
        Assert.DoesNotContain(declared.Decoding, line => line.Contains(Sses, StringComparison.Ordinal));
        Assert.Equal(sizeof(float) * Days * Pixels, usual.FillBytes - declared.FillBytes);
        Assert.Null(Load(new(path) { AsDeclared = true }).StatedErrors);
    }

    [Theory]
    [InlineData("chlor_a_log10_rmsd", "", 0.3, 0.3)]
    [InlineData("doubt", "%", 23.026, 0.1)]
    [InlineData("doubt", "m s-1", 0.3, null)]
    public void Errors_come_in_the_transforms_units(string layer, string units, double stated, double? expected)
    {
        var described = layer == "doubt" ? In(units).With("standard_name", "chlorophyll standard_error") : In(units);
        var path = SyntheticCube.OfDays(Days)
            .WithDescribed("chlor_a", In("mg m-3").With("ancillary_variables", layer), (s, r, c) => Math.Exp(SyntheticCube.Wave(s, r, c)))
            .WithDescribed(layer, described, (_, _, _) => stated).Save(_folder["in.nc"]);

        var errors = Load(new(path)).StatedErrors?.SelectMany(scene => scene).Select(error => Math.Round(error, 4)).Distinct();

        Assert.Equal(expected, errors?.Single());
    }

    [Fact]
    public void Errors_that_are_missing_or_cannot_be_meant_are_not_stated()
    {
        double[] wrong = [0, -0.3, 9999, 1e-20, double.NaN, double.PositiveInfinity];
        Ghrsst(new(0.5, 1.5, 2.5, 3.5), Clear, (_, _, column) => column < wrong.Length ? wrong[column] : 0.5).Save(_folder["in/a.nc"]);
        Ghrsst(new(4.5, 5.5, 6.5, 7.5), Cloudy, error: null).Save(_folder["in/b.nc"]);

        DineofCommand.Succeed("fill", _folder["in"], "--output", _folder["out"], "--no-report");

        var expected = Each((scene, _, column) => scene < 4 && column >= wrong.Length ? 0.5 : double.NaN);
        Assert.Equal(expected, ErrorsOf(Load(new(_folder["in"]))));
        Assert.All(TestScenes.Read(_folder["out/filled.nc"], $"{Sst}_error"), error => Assert.InRange(error, 0, 2));
    }

    /// <summary>Two passes, with errors of 0.3 and 0.6, lie 0.5 apart.</summary>
    [Theory]
    [InlineData(0.25, true)]
    [InlineData(0, false)]
    [InlineData(0, true)]
    public void Passes_and_duplicates_come_out_as_their_mean_and_are_fitted_by_their_weights(double later, bool inSteps)
    {
        Ghrsst(new(0.5, 1.5), Clear, (_, _, _) => 0.3).Save(_folder["in/a.nc"]);
        Ghrsst(new(0.5 + later, 1.5 + later), (s, r, c) => Clear(s, r, c) + 0.5, (_, _, _) => 0.6).Save(_folder["in/b.nc"]);

        var variable = Load(new(_folder["in"]) { Step = inSteps ? "1d" : null, MergeDuplicates = true });

        Assert.Equal(Clear(1, 0, 0) + 0.25, variable.Series[1][0], 1e-4);
        Assert.All(variable.Shifts[1], shift => Assert.Equal(0.1 - 0.25, shift, 1e-4));
        Assert.All(ErrorsOf(variable), error => Assert.Equal(0.6 / Math.Sqrt(5), error, 1e-5));
    }

    [Fact]
    public void A_cell_has_the_mean_error_of_a_swaths_pixels_and_less_under_two_swaths()
    {
        var swath = new SyntheticSwath(TwoSatellites.Day(0)) { Error = (latitude, _) => latitude > 31 ? 0.8f : 0.4f };
        foreach (var hours in (int[])[2, 26, 28])
        {
            (swath with { Start = swath.Start.AddHours(hours) }).Save(_folder["in"]);
        }

        var errors = Load(new(_folder["in"]) { Grid = new TargetGrid(10, 30, 13, 32, 0.1), Step = "1d" }).StatedErrors;

        var (south, north) = ((5 * TwoSatellites.Columns) + 15, (15 * TwoSatellites.Columns) + 15);
        Assert.Equal(0.4, errors[0][south], 1e-5);
        Assert.Equal(0.8, errors[0][north], 1e-5);
        Assert.Equal(0.8 / Math.Sqrt(2), errors[1][north], 0.03);
    }

    [Fact]
    public void A_tile_of_two_sensors_has_the_errors_and_shifts_of_the_whole()
    {
        var random = new Random(1);
        var reference = Ghrsst(SyntheticCube.OfDays(Days), (s, r, c) => Cloudy(s, r, c) + random.NextDouble(), Error).Save(_folder["a.nc"]);
        var other = Ghrsst(SyntheticCube.OfDays(Days), (s, r, c) => Clear(s, r, c) + random.NextDouble(), null).Save(_folder["b.nc"]);
        using var inputs = new ObservationPath(new(reference) { Sensors = [new("b", other)] }, threads: 1).Open();
        var whole = InputVariable.Load(inputs.Variables, progress: null, TestContext.Current.CancellationToken)[0];

        var (_, errors, shifts) = TilePieces.Load(
            [(inputs.Variables[0].Source, whole.Transform)], [Columns(15, 5), Columns(0, 5)], CancellationToken.None)[0];

        IEnumerable<float> Cut(float[] map) => map.Chunk(SyntheticCube.Columns).SelectMany(row => row[15..].Concat(row[..5]));
        Assert.Equal(Cut(whole.StatedErrors[3]), errors[3]);
        Assert.Equal(Cut(whole.Shifts[3]), shifts[3]);
        Assert.Contains(shifts[3], shift => shift != 0);

        static Tile Columns(int first, int count) => new(new(0, SyntheticCube.Rows), new(first, count), new(0, Days));
    }

    private static Attributes In(string units) => Attributes.Empty.With("units", units);

    private static double Clear(int scene, int row, int column) => 290 + SyntheticCube.Wave(scene, row, column);

    private static double Cloudy(int scene, int row, int column) =>
        SyntheticCube.IsCloud(scene, row, column) ? double.NaN : Clear(scene, row, column);

    private static double Error(int scene, int row, int column) => 0.25 * (1 + ((scene + row + column) % 3));

    private static SyntheticCube Ghrsst(SyntheticCube cube, Func<int, int, int, double> value, Func<int, int, int, double> error)
    {
        cube.With(Sst, "kelvin", value).With("quality_level", "1", (_, _, _) => 5);
        return error is null ? cube : cube.With(Sses, "kelvin", error);
    }

    private static IEnumerable<float> Each(Func<int, int, int, double> value) =>
        from scene in Enumerable.Range(0, Days)
        from row in Enumerable.Range(0, SyntheticCube.Rows)
        from column in Enumerable.Range(0, SyntheticCube.Columns)
        select (float)value(scene, row, column);

    private static IEnumerable<float> ErrorsOf(FillVariable variable) => variable.StatedErrors.SelectMany(scene => scene);

    private static FillVariable Load(InputOptions input)
    {
        using var inputs = new ObservationPath(input, threads: 1).Open();
        return InputVariable.Load([inputs.Variables[0]], progress: null, default)[0];
    }
}
