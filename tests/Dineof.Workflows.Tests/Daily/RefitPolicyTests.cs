using Dineof.Workflows.Daily;

namespace Dineof.Workflows.Tests.Daily;

public sealed class RefitPolicyTests
{
    private static readonly DateOnly Today = new(2024, 5, 30);
    private static readonly DailyJob Job = new(new(["scenes"]), "products");
    private static readonly ModelRecord Model = new(Today.AddDays(-1), "setup", "earlier scenes", "checksum", CvRms: null);
    private static readonly Batch Current = new(DayRange.EndingOn(Today, 10), DayRange.EndingOn(Today, 183), IsCurrent: true);

    /// <summary>The day after a fit, with one more scene.</summary>
    private static readonly BatchFacts Usual = new(Current, new("setup", "scenes", "settings"), Scenes: 100)
    {
        HasDueDays = true,
        HasItsProducts = false,
        Model = Model,
        ModelChecksum = "checksum",
        ScenesAtLastAnalysis = 99,
    };

    [Fact]
    public void A_young_and_sound_model_is_updated()
    {
        Assert.IsType<Decision.Update>(Decide(Usual));
        Assert.IsType<Decision.Update>(Decide(Usual with { Model = Model with { Fitted = Today.AddDays(1 - Job.RefitDays) } }));
        Assert.IsType<Decision.Update>(Decide(Usual with { ScenesAtLastAnalysis = 50 }));
    }

    [Fact]
    public void Products_that_are_in_place_or_must_stay_need_nothing()
    {
        Assert.IsType<Decision.UpToDate>(Decide(Usual with { HasItsProducts = true, Model = Model with { Fitted = Today.AddDays(-30) } }));
        Assert.IsType<Decision.UpToDate>(Decide(Usual with { HasDueDays = false, Model = null }));
        Assert.IsType<Decision.UpToDate>(
            Decide(Usual with { HasItsProducts = true, Model = null, Batch = Current with { IsCurrent = false } }));
    }

    [Fact]
    public void An_unusable_model_is_replaced_even_where_the_products_are_in_place()
    {
        var done = Usual with { HasItsProducts = true };

        Assert.Contains("no saved model", Reason(done with { Model = null }));
        Assert.Contains("have changed", Reason(done with { Model = Model with { Setup = "other" } }));
        Assert.Contains("damaged", Reason(done with { ModelChecksum = null }));
    }

    [Fact]
    public void A_usable_model_is_replaced_with_its_reason()
    {
        Assert.Contains("past days", Reason(Usual with { Batch = Current with { IsCurrent = false } }));
        Assert.Contains("made again", Reason(Usual with { Model = Model with { Scenes = "scenes" } }));
        Assert.Contains("later day", Reason(Usual with { Model = Model with { Fitted = Today.AddDays(1) } }));
        Assert.Contains("7 days old", Reason(Usual with { Model = Model with { Fitted = Today.AddDays(-7) } }));
        Assert.Contains("from 49 scenes to 100", Reason(Usual with { ScenesAtLastAnalysis = 49 }));
    }

    [Fact]
    public void An_update_stands_up_to_the_most_drift()
    {
        Assert.IsType<Decision.Update>(RefitPolicy.AfterUpdate(Job.MaxDrift, Job));
        Assert.IsType<Decision.Refit>(RefitPolicy.AfterUpdate(Job.MaxDrift + 0.01, Job));
    }

    private static Decision Decide(BatchFacts facts) => RefitPolicy.Decide(facts, Job);

    private static string Reason(BatchFacts facts) => Assert.IsType<Decision.Refit>(Decide(facts)).Reason;
}
