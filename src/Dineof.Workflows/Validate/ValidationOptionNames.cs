namespace Dineof.Workflows.Validate;

/// <summary>The options that a validation mentions to the user.</summary>
internal static class ValidationOptionNames
{
    public static OptionName Methods => new("ValidationJob.Methods");

    public static OptionName Preset => new("ValidationJob.Preset");

    public static OptionName Gaps => new("ValidationJob.Gaps");

    public static OptionName GapLength => new("ValidationJob.GapLength");

    public static OptionName Scenes => new("ValidationJob.Scenes");

    public static OptionName Cover => new("ValidationJob.Cover");

    public static OptionName MaxCover => new("ValidationJob.MaxCover");

    public static OptionName Withhold => new("ValidationJob.Withhold");

    public static OptionName Repeats => new("ValidationJob.Repeats");

    public static OptionName Members => new("ValidationJob.Members");

    public static OptionName OiLength => new("ValidationJob.OiLength");

    public static OptionName OiDays => new("ValidationJob.OiDays");

    public static OptionName OiNoise => new("ValidationJob.OiNoise");

    public static OptionName InSitu => new("ValidationJob.InSitu");

    public static OptionName InSituDepth => new("InSituOptions.Depth");
}
