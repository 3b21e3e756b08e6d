using System.Reflection;
using System.Text.Json.Nodes;
using CsCheck;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Tests.Options;

public sealed class OptionTableTests
{
    /// <summary>Between them, these are a value of every form.</summary>
    private static readonly string[] Texts =
    [
        "true", "0.5", "1", "4", "20", "2024-03-04", "2024-03-04T05:06Z", "1,2,3", "1,2,3,4", "1,2,3,4,5", "a=night", "mean,oi",
        "none", "log", "classic", "random", "year", "remove", "night", "dmy", "geotiff", "hilbert", "rms", "adriatic", "newest",
        "kelvin", "coslat",
    ];

    [Fact]
    public void Any_settings_of_any_job_come_back_from_their_record() => Gen.Int.ForAll(seed =>
    {
        AssertComesBack(FillJob.Options, new(seed));
        AssertComesBack(DailyJob.Options, new(seed));
        AssertComesBack(EofJob.Options, new(seed));
        AssertComesBack(ValidationJob.Options, new(seed));
        AssertComesBack(SampleJob.Options, new(seed));
    },
    iter: 20);

    [Fact]
    public void Each_row_sets_what_it_reads_and_no_other_option()
    {
        AssertIndependent(FillJob.Options);
        AssertIndependent(DailyJob.Options);
        AssertIndependent(EofJob.Options);
        AssertIndependent(ValidationJob.Options);
        AssertIndependent(SampleJob.Options);
    }

    /// <summary>A property with no row would be missing from plans, so that tiles ran without it.</summary>
    [Fact]
    public void Every_property_of_a_fill_has_a_row()
    {
        var job = new FillJob(new(), new(""));
        var properties = new object[] { job.Input, job.Output, job.Product, job.Fill, job.Tiles }
            .SelectMany(part => part.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance));

        Assert.All(properties, property => Assert.NotNull(FillJob.Options.KeyOf($"{property.DeclaringType.Name}.{property.Name}")));
    }

    /// <summary>Stored plans hold fingerprints that were taken without these.</summary>
    [Fact]
    public void Only_some_options_leave_the_fingerprint_of_tiles_alone()
    {
        var ignored = PlanSettings.All.Select(row => row.Key).Where(key => Print(new() { [key] = 1 }) == Print([]));

        Assert.Equal(
            "input mask output overwrite no-report format members regions attribute background threads with with-mask",
            string.Join(' ', ignored));

        static string Print(JsonObject settings)
        {
            using var digest = new Digest();
            digest.Add(settings, PlanSettings.All, PlanSettings.OfTiles);
            return digest.Finish();
        }
    }

    [Theory]
    [InlineData(-1.0)]
    [InlineData(double.NaN)]
    public void A_program_is_held_to_a_rows_range(double drift)
    {
        var refusal = Assert.Throws<InvalidInputException>((new DailyJob(new("scenes"), "products") { MaxDrift = drift }).Validate);

        Assert.Equal("DailyJob.MaxDrift", refusal.Option);
    }

    private static void AssertComesBack<TJob>(OptionTable<TJob> table, Random random)
        where TJob : class
    {
        var given = table.All.ToDictionary(option => option.Key, option => random.GetItems(Accepted(option), 1));
        var record = table.Record(table.ToJob(key => given[key]));

        var again = table.Record(table.ToJob(key => TextsOf(record[key])));

        Assert.Equal(record.ToJsonString(), again.ToJsonString());
    }

    private static void AssertIndependent<TJob>(OptionTable<TJob> table)
        where TJob : class
    {
        var usual = Record("", "");
        foreach (var option in table.All)
        {
            var changed = Accepted(option).Select(text => Record(option.Key, text))
                .SelectMany(record => record.Where(item => !JsonNode.DeepEquals(item.Value, usual[item.Key])), (_, item) => item.Key);
            Assert.Equal([option.Key], changed.Distinct());
        }

        // The options of a sensor or a further variable need one to belong to.
        JsonObject Record(string key, string text) =>
            table.Record(table.ToJob(each => each == key ? [text] : each is "sensor" or "with" ? ["a=b"] : []));
    }

    private static string[] Accepted(JobOption option) =>
        [.. Texts.Where(text => Xunit.Record.Exception(() => option.Check(text)) is null)];

    private static string[] TextsOf(JsonNode value) =>
        value is null ? [] : value is JsonArray items ? [.. items.Select(item => $"{item}")] : [$"{value}"];
}
