using System.Text.Json.Nodes;
using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Hosting;

/// <summary>What <c>dineof --describe</c> prints: the help, for programs. The Python package takes its options from it.</summary>
internal static class CommandsJson
{
    public static JsonObject Of(IEnumerable<ICommand> commands) => new()
    {
        ["version"] = About.Version,
        ["commands"] = new JsonObject(commands.Select(command => KeyValuePair.Create<string, JsonNode?>(command.Name, Describe(command)))),
    };

    private static JsonObject Describe(ICommand command) => new()
    {
        ["summary"] = command.Summary,
        ["settings"] = new JsonArray([.. command.Settings.Concat(CommonSettings.All).Select(Describe)]),
    };

    private static JsonObject Describe(Setting setting) => new()
    {
        ["name"] = setting.Name,
        ["value"] = setting.ValueName,
        ["help"] = setting.Help,
        ["default"] = setting.Default,
        ["flag"] = setting.IsFlag,
        ["list"] = setting.IsList,
        ["positional"] = setting.IsPositional,
        ["required"] = setting.IsRequired,
    };
}
