using System.Text.Json.Nodes;
using CsCheck;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Tiles;
using Dineof.Outliers;
using Dineof.Scenes;
using Dineof.Workflows.Planning;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Tests.Planning;

public sealed class PlannedSettingsTests
{
    [Fact]
    public void Any_job_comes_back_from_its_stored_settings() => Gen.Int.ForAll(seed =>
    {
        var job = RandomJob(new(seed));

        var restored = PlannedSettings.ToJob(Stored(job.Settings().Without("date-order")));

        Assert.Equal((job.Fill, job.Tiles, job.Output), (restored.Fill, restored.Tiles, restored.Output));
        Assert.Equal(job.Input.With, restored.Input.With);
        Assert.Equal(job.Input.Sensors, restored.Input.Sensors);
        Assert.Equal(job.Input.QualityRules, restored.Input.QualityRules);
        Assert.Equal(job.Input.MissingValues, restored.Input.MissingValues);

        // Records compare their lists by reference.
        var given = job.Input;
        Assert.Equal(given, restored.Input with
        {
            Paths = given.Paths,
            With = given.With,
            Sensors = given.Sensors,
            QualityRules = given.QualityRules,
            MissingValues = given.MissingValues,
        });
        Assert.Equal(job.Settings().ToJsonString(), restored.Settings().ToJsonString());
    });

    [Fact]
    public void Settings_as_users_typed_them_are_understood()
    {
        var job = PlannedSettings.ToJob(Stored(
            """{"input": ["a"], "output": "b", "method": "Classic", "cv": "RANDOM", "to": "2024/6/4", "format": "net-cdf3"}"""));

        Assert.Equal((FillMethod.Classic, CrossValidation.Random), (job.Fill.Method, job.Fill.CrossValidation));
        Assert.Equal((new DateTime(2024, 6, 5).AddTicks(-1), OutputFormat.NetCdf3), (job.Input.To, job.Product.Format));
    }

    [Fact]
    public void An_older_plan_infers_nothing_so_that_its_tiles_fit_together()
    {
        var input = PlannedSettings.ToJob(Stored("""{"input": ["a"], "output": "b"}""", version: 2)).Input;

        Assert.Equal((true, Transform.None, "none"), (input.AsDeclared, input.Transform, input.Ice));
    }

    [Theory]
    [InlineData("""{"output": "b"}""", "lost its \"input\"")]
    [InlineData("""{"input": ["a"], "output": "b", "future": 1}""", "\"future\"")]
    [InlineData("""{"input": "a", "output": "b"}""", "damaged")]
    [InlineData("""{"input": ["a"], "output": "b", "seed": "x"}""", "damaged")]
    public void Other_settings_are_refused(string settings, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => PlannedSettings.ToJob(Stored(settings))).Message);

    private static PlanFile Stored(JsonObject settings) => Stored(settings.ToJsonString());

    private static PlanFile Stored(string settings, int version = 3) => new("tiles", version, "", JsonNode.Parse(settings).AsObject(), [], []);

    private static FillJob RandomJob(Random random)
    {
        var input = new InputOptions("a.nc#v", "b")
        {
            Variable = Flag() ? "sst" : null,
            Mask = Flag() ? "mask.nc" : null,
            Box = Flag() ? new(-Number(), Number(), Number(), 1 + Number()) : null,
            From = Maybe(new DateTime(2024, 1, 2).AddTicks(Flag() ? 0 : random.Next())),
            To = Maybe(new DateTime(2024, 3, 2).AddTicks(Flag() ? -1 : 0)),
            MinQuality = Maybe(random.Next(6)),
            SubtractBias = Flag(),
            KeepIce = Flag(),
            QualityRules = Flag() ? [] : ["DQF=0,1", "QC[6-7]<=1"],
            MissingValues = Flag() ? [] : [-9999, Number(), 1e30],
            IgnoreValidRange = Flag(),
            AsDeclared = Flag(),
            Level = Maybe(Number()),
            MergeDuplicates = Flag(),
            Grid = Maybe(new TargetGrid(-Number(), Number(), Number(), 1 + Number(), Number())),
            Step = Flag() ? "8d" : null,
            Passes = Any<Passes>(),
            Sensors = Flag() ? [] : [new("e", "x=y.nc#v") { Passes = Maybe(Any<Passes>()) }, new("f", "f")],
            Ice = Flag() ? "ice.nc#v" : null,
            FreezingPoint = Maybe(-Number()),
            Transform = Any<Transform>(),
            Minimum = Maybe(-Number()),
            Maximum = Maybe(Number()),
            CrossValidationMask = Flag() ? "cv.nc#m" : null,
            With = Flag() ? [] : [new("c") { Transform = Any<Transform>() }, new("d") { Transform = Any<Transform>(), Mask = "m" }],
        };
        return new(input, new("out") { Overwrite = Flag(), Report = Flag() })
        {
            Fill = new()
            {
                Method = Any<FillMethod>(),
                CrossValidation = input.CrossValidationMask is null ? Any<CrossValidation>() : default,
                MaxModes = random.Next(99),
                Modes = Maybe(random.Next(99)),
                FilterAlpha = Maybe(Number()),
                FilterSteps = random.Next(9),
                MinClearFraction = Number(),
                Cycle = (MeanCycle)random.Next(4),
                ReconstructObserved = Flag(),
                Outliers = new() { Action = Any<OutlierAction>(), EofWeight = Number(), MedianWeight = Number(), Threshold = Number() },
                Seed = -random.Next(),
                Threads = random.Next(9),
            },
            Product = new() { Format = Maybe(Any<OutputFormat>()), OiAnalysis = Flag(), OiError = Flag(), Attributes = [new("a", "b=c")] },
            Tiles = new() { Size = Maybe(99), Overlap = Maybe(9), TimeWindow = Maybe(50), TimeOverlap = Maybe(5) },
        };

        bool Flag() => random.Next(2) == 0;

        double Number() => random.NextDouble();

        T? Maybe<T>(T value)
            where T : struct => Flag() ? value : null;

        T Any<T>()
            where T : struct, Enum => random.GetItems(Enum.GetValues<T>(), 1)[0];
    }
}
