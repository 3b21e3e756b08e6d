using System.Text.Json.Serialization;
using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Hosting;

/// <summary>What <c>dineof --describe</c> prints: the help, for programs. The Python package takes its options from it.</summary>
internal sealed class CommandsJson(IEnumerable<ICommand> commands)
{
    public string Version { get; } = About.Version;

    public Dictionary<string, Command> Commands => commands.ToDictionary(
        command => command.Name, command => new Command(command.Summary, command.Settings.Concat(CommonSettings.All).Select(Describe)));

    private static Option Describe(Setting one) =>
        new(one.Name, one.ValueName, one.Help, one.Default, one.IsFlag, one.IsList, one.IsPositional, one.IsRequired);

    internal sealed record Command(string Summary, IEnumerable<Option> Settings);

    internal sealed record Option(
        string Name, string Value, string Help, string? Default, bool Flag, bool List, bool Positional, bool Required);
}

/// <summary>Each property above becomes a key.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(CommandsJson))]
internal sealed partial class CommandsJsonContext : JsonSerializerContext;
