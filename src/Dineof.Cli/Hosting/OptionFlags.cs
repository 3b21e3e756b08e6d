using Dineof.Workflows;

namespace Dineof.Cli.Hosting;

/// <summary>The flag of each option that the library mentions in its messages.</summary>
internal static class OptionFlags
{
    public static string Of(string property) => KeyOf(property) is { } key ? "--" + key : property;

    private static string? KeyOf(string property) => FillJob.Options.KeyOf(property)
        ?? DailyJob.Options.KeyOf(property)
        ?? EofJob.Options.KeyOf(property)
        ?? ValidationJob.Options.KeyOf(property)
        ?? SampleJob.Options.KeyOf(property);
}
