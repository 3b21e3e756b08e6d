using Dineof.Workflows;

namespace Dineof.Cli.Settings;

/// <summary>An option of a job, from the library's table.</summary>
internal sealed record JobSetting(JobOption Source) : Setting(Source.Key, Source.ValueName, WithFlags(Source.Help))
{
    public override string? Default => Source.Default;

    /// <summary>All the options of a job. Its inputs need no option before them.</summary>
    public static IReadOnlyList<Setting> AllOf<TJob>(OptionTable<TJob> table)
        where TJob : class => [.. table.All.Select(Of)];

    public static IReadOnlyList<Setting> SomeOf<TJob>(OptionTable<TJob> table, params string[] keys)
        where TJob : class => [.. keys.Select(key => Of(table.All.First(option => option.Key == key)))];

    public override void Check(string text) => Source.Check(text);

    private static string WithFlags(string help) => help.Replace(" `", " --").Replace("`", "");

    private static JobSetting Of(JobOption option) => new(option)
    {
        IsRequired = option.IsRequired,
        IsList = option.IsList,
        IsPositional = option is { Key: "input", ValueName: "INPUT" },
    };
}
