using Dineof.Common;

namespace Dineof.Workflows.Daily;

/// <summary>Decides between a cheap update and a full fit.</summary>
internal static class RefitPolicy
{
    /// <summary>Why the saved model cannot be used at all, or null. <paramref name="checksum"/> is that of its file as it is now.</summary>
    public static string? Unusable(ModelRecord? model, string? checksum, Fingerprints prints) =>
        model is null ? "there is no saved model"
        : model.Setup != prints.Setup ? "the settings, the grid or the version have changed"
        : model.Checksum != checksum ? "the saved model is damaged"
        : null;

    /// <summary>Why a usable model should be replaced all the same, or null.</summary>
    public static string? Outdated(ModelRecord model, Batch batch, Fingerprints prints, DailyJob job)
    {
        var age = batch.Window.Last.DayNumber - model.Fitted.DayNumber;

        // An update would give slightly other values than the fit did, and the same scenes must give the same products.
        return model.Scenes == prints.Scenes ? "the products of the last fit must be made again"
            : age < 0 ? "the saved model is from a later day"
            : age >= job.RefitDays ? $"the model is {Words.Count(age, "day")} old"
            : null;
    }

    /// <summary>A model that was fitted while most scenes were missing, as during a sync, must not serve on once they are back.</summary>
    public static string? Outgrown(AnalysisFigures? last, Intake intake) =>
        last is not null && intake.Scenes > 2 * last.Scenes ? $"the window has grown from {last.Scenes} scenes to {intake.Scenes}" : null;

    public static string? Drifted(double drift, DailyJob job) =>
        drift > job.MaxDrift
            ? $"the newest scenes fit the model {drift:0.##} times as badly as the earlier ones"
            : null;
}
