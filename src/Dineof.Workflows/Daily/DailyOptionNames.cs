namespace Dineof.Workflows.Daily;

/// <summary>The options that a daily job mentions to the user.</summary>
internal static class DailyOptionNames
{
    public static OptionName Date => new("DailyJob.Date");

    public static OptionName From => new("DailyJob.BackfillFrom");

    public static OptionName To => new("DailyJob.BackfillTo");

    public static OptionName Lag => new("DailyJob.Lag");

    public static OptionName Days => new("DailyJob.Days");

    public static OptionName Window => new("DailyJob.Window");

    public static OptionName RefitDays => new("DailyJob.RefitDays");

    public static OptionName MaxDrift => new("DailyJob.MaxDrift");

    public static OptionName KeepDays => new("DailyJob.KeepDays");
}
