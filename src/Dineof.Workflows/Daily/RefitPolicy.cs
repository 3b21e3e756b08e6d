using Dineof.Common;

namespace Dineof.Workflows.Daily;

/// <summary>Decides the least that a batch needs.</summary>
internal static class RefitPolicy
{
    public static Decision Decide(BatchFacts facts, DailyJob job)
    {
        if (!facts.HasDueDays)
        {
            return new Decision.UpToDate();
        }

        if (!facts.Batch.IsCurrent)
        {
            return facts.HasItsProducts ? new Decision.UpToDate() : new Decision.Refit("these are past days");
        }

        // A model that cannot be used is replaced even where the products are in place, as the next run will need it.
        return facts.Model switch
        {
            null => new Decision.Refit("there is no saved model"),
            var model when model.Setup != facts.Prints.Setup => new Decision.Refit("the settings, the grid or the version have changed"),
            var model when model.Checksum != facts.ModelChecksum => new Decision.Refit("the saved model is damaged"),
            var model when model.Sea != facts.Sea => new Decision.Refit("the sea mask is not the model's"),
            _ when facts.HasItsProducts => new Decision.UpToDate(),
            var model => WhyOutdated(model, facts, job) is { } reason ? new Decision.Refit(reason) : new Decision.Update(),
        };
    }

    /// <summary>Whether an update stands, once it has shown how well the newest scenes fit the model.</summary>
    public static Decision AfterUpdate(double drift, DailyJob job) => drift > job.MaxDrift
        ? new Decision.Refit($"the newest scenes fit the model {drift:0.##} times as badly as the earlier ones")
        : new Decision.Update();

    /// <summary>Why a model that could be used should be replaced all the same, or null.</summary>
    private static string? WhyOutdated(ModelRecord model, BatchFacts facts, DailyJob job)
    {
        // An update would give slightly other values than the fit did, and the same scenes must give the same products.
        if (model.Scenes == facts.Prints.Scenes)
        {
            return "the products of the last fit must be made again";
        }

        var age = facts.Batch.Window.Last.DayNumber - model.Fitted.DayNumber;
        if (age < 0)
        {
            return "the saved model is from a later day";
        }

        if (age >= job.RefitDays)
        {
            return $"the model is {Words.Count(age, "day")} old";
        }

        // A model that was fitted while most scenes were missing, as during a sync, must not serve on once they are back.
        return facts.Scenes > 2 * facts.ScenesAtLastAnalysis
            ? $"the window has grown from {facts.ScenesAtLastAnalysis} scenes to {facts.Scenes}"
            : null;
    }
}
