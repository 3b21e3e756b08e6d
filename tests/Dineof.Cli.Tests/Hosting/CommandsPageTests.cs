using System.Globalization;
using System.Text;
using Dineof.Cli.Commands;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Tests.Hosting;

/// <summary>Keeps the reference in docs/commands.md true, by rendering it from the commands themselves.</summary>
public sealed class CommandsPageTests
{
    private const string Marker = "<!-- The rest of this page is rendered from the commands' own descriptions by CommandsPageTests. -->\n";

    /// <summary>A setting that is in no group is explained under the first command that has it, so the main ones come first.</summary>
    private static readonly string[] Order =
    [
        "fill", "inspect", "validate", "eof", "daily", "worker", "health", "tiles plan", "tiles run", "tiles status", "tiles merge",
        "tiles submit",
    ];

    private static readonly (string Title, Setting[] Settings)[] Groups =
    [
        ("Reading", Of(InputSettings.All.Except(ObservationSettings.All))),
        ("Observations", Of(ObservationSettings.All)),
        ("Output", Of(OutputSettings.OfFolder)),
        ("Product", Of(OutputSettings.OfProduct)),
        ("Fit", Of(FitSettings.All)),
        ("Further variables", Of(JointSettings.All)),
        ("Tiles", Of(TileSettings.All)),
        ("Tables", Of(InputSettings.OfTables)),
    ];

    [Fact]
    public void The_page_describes_every_command_and_setting_as_they_are()
    {
        var path = Path.Combine(Needs.RepositoryRoot, "docs", "commands.md");
        var page = File.ReadAllText(path).ReplaceLineEndings("\n");
        var current = page.Split(Marker)[0] + Marker + Reference();
        var fresh = Path.Combine(AppContext.BaseDirectory, "commands.md");
        File.WriteAllText(fresh, current);

        Assert.True(page == current, $"The page is out of date. To renew it: cp '{fresh}' '{path}'");
    }

    private static Setting[] Of(IEnumerable<OptionRow> rows) =>
        [.. JobSetting.SomeOf(FillJob.Options, [.. rows.Select(row => row.Key).Distinct()])];

    private static string Reference()
    {
        var commands = CommandCatalog.All.OrderBy(command => (uint)Array.IndexOf(Order, command.Name)).ToList();
        var page = new StringBuilder("\n## Shared options\n\nEvery command takes these:\n").Append(Table(CommonSettings.All));
        page.AppendJoin("", Groups.Select(group => $"\n### {group.Title}\n{Table(group.Settings)}"));
        foreach (var (index, command) in commands.Index())
        {
            var grouped = Groups.SelectMany(group => group.Settings).Select(Row);
            var byFirstOwner = command.Settings.ExceptBy(grouped, Row)
                .ToLookup(setting => commands.Take(index + 1).First(owner => owner.Settings.Any(own => Row(own) == Row(setting))));
            var shared = Groups.Select(group => Share(command, Link(group.Title), group.Settings))
                .Concat(byFirstOwner.Where(own => own.Key != command).Select(own => Borrowed(own.Key, [.. own])))
                .OfType<string>();
            page.Append(CultureInfo.InvariantCulture, $"\n## {command.Name}\n\n{command.Summary}\n\n```sh\n{command.Example}\n```\n");
            page.Append(shared.Any() ? $"\nShared options: {string.Join("; ", shared)}.\n" : "");
            page.Append(byFirstOwner.Contains(command) ? Table(byFirstOwner[command]) : "");
        }

        return page.ToString();

        static string Borrowed(ICommand owner, Setting[] settings) => $"{Labels(settings)} as for {Link(owner.Name)}";
    }

    /// <summary>What a command has of a group, in the fewest words. Null where it has none of it.</summary>
    private static string Share(ICommand command, string group, Setting[] settings)
    {
        var had = settings.IntersectBy(command.Settings.Select(Row), Row).ToList();
        var lacked = settings.Except(had).ToList();
        return had.Count == 0 ? null
            : lacked.Count == 0 ? group
            : lacked.Count < had.Count ? $"{group} without {Labels(lacked)}"
            : $"{Labels(had)} from {group}";
    }

    private static string Labels(IEnumerable<Setting> settings) => string.Join(", ", settings.Select(setting => $"`{setting.Label}`"));

    private static string Link(string heading) => $"[{heading}](#{heading.Replace(' ', '-').ToLowerInvariant()})";

    private static string Table(IEnumerable<Setting> settings) =>
        "\n| Option | Meaning |\n|---|---|\n" + string.Concat(settings.Select(Row));

    private static string Row(Setting setting)
    {
        var fallback =
            setting.IsRequired ? " Required." : setting.Default is null || setting.IsFlag ? "" : $" Default: `{setting.Default}`.";
        var key = setting.IsPositional ? $" Its key is `{setting.Name}`." : "";
        return $"| `{Help.Term(setting).Replace("|", "\\|")}` | {setting.Help.Replace("|", "\\|")}{key}{fallback} |\n";
    }
}
