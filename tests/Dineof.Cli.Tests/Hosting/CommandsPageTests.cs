using System.Globalization;
using System.Text;
using Dineof.Cli.Commands;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Tests.Hosting;

/// <summary>Keeps the reference in docs/commands.md true, by rendering it from the commands themselves.</summary>
public sealed class CommandsPageTests
{
    private const string Marker = "<!-- The rest of this page is rendered from the commands' own descriptions by CommandsPageTests. -->\n";

    /// <summary>A setting is explained under the first command that has it, so the main ones come first.</summary>
    private static readonly string[] Order =
        ["fill", "inspect", "validate", "eof", "daily", "worker", "health", "tiles plan", "tiles run", "tiles merge"];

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

    private static string Reference()
    {
        var commands = CommandCatalog.All.OrderBy(command => (uint)Array.IndexOf(Order, command.Name)).ToList();
        var page = new StringBuilder("\n## Commands\n\n| Command | What it does |\n|---|---|\n");
        page.AppendJoin("", commands.Select(command => $"| {Link(command)} | {command.Summary} |\n"));
        page.Append("\nEvery command takes these:\n").Append(Table(CommonSettings.All));
        foreach (var (index, command) in commands.Index())
        {
            var byFirstOwner = command.Settings
                .ToLookup(setting => commands.Take(index + 1).First(owner => owner.Settings.Any(own => Row(own) == Row(setting))));
            page.Append(
                CultureInfo.InvariantCulture,
                $"\n## {command.Name}\n\n{command.Summary} Usage: `{Help.Usage(command)} [options]`\n\n```sh\n{command.Example}\n```\n");
            page.Append(byFirstOwner.Contains(command) ? Table(byFirstOwner[command]) : "");
            foreach (var shared in byFirstOwner.Where(group => group.Key != command))
            {
                page.Append(
                    CultureInfo.InvariantCulture,
                    $"\nAs for {Link(shared.Key)}: {string.Join(", ", shared.Select(setting => $"`{setting.Label}`"))}.\n");
            }
        }

        return page.ToString();
    }

    private static string Link(ICommand command) => $"[`{command.Name}`](#{command.Name.Replace(' ', '-')})";

    private static string Table(IEnumerable<Setting> settings) =>
        "\n| Setting | Default | Meaning |\n|---|---|---|\n" + string.Concat(settings.Select(Row));

    private static string Row(Setting setting)
    {
        var fallback =
            setting.IsRequired ? "required" : setting.Default is null || setting.IsFlag ? "" : $"`{setting.Default}`";
        var key = setting.IsPositional ? $" Its key is `{setting.Name}`." : "";
        return $"| `{Help.Term(setting).Replace("|", "\\|")}` | {fallback} | {setting.Help.Replace("|", "\\|")}{key} |\n";
    }
}
