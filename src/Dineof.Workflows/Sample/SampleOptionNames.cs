namespace Dineof.Workflows.Sample;

/// <summary>The options that a sample mentions to the user.</summary>
internal static class SampleOptionNames
{
    public static OptionName Rows => new("SampleJob.Rows");

    public static OptionName Columns => new("SampleJob.Columns");

    public static OptionName Scenes => new("SampleJob.Scenes");

    public static OptionName CloudCover => new("SampleJob.CloudCover");
}
