using Dineof.Cli.Commands;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Hosting;

/// <summary>A command with its settings gathered: the command line wins, then the environment, then the file.</summary>
/// <param name="Command">The command.</param>
/// <param name="Settings">Its own settings, and the common ones.</param>
/// <param name="Warnings">About settings that were given but are not used.</param>
internal sealed record Invocation(ICommand Command, SettingValues Settings, IReadOnlyList<string> Warnings)
{
    public static Invocation Gather(ICommand command, string[] arguments, IReadOnlyDictionary<string, string> variables)
    {
        Setting[] settings = [.. command.Settings, .. CommonSettings.All];
        GivenValue[] given =
            [.. EnvironmentSettings.ValuesFor(settings, variables), .. CommandLineSettings.Parse(command.Name, settings, arguments)];
        List<string> warnings = [.. EnvironmentSettings.Strays(CommandCatalog.AllSettings, variables)];
        if (new SettingValues(given).Get(CommonSettings.Config) is { } path)
        {
            given = [.. FromFile(path, command, settings, warnings), .. given];
        }

        var values = new SettingValues(given);
        return command.Settings.FirstOrDefault(setting => setting.IsRequired && !values.IsGiven(setting.Name)) is { } missing
            ? throw new InvalidInputException($"'dineof {command.Name}' needs {missing.Label}. For example: {command.Example}")
            : new(command, values, warnings);
    }

    private static List<GivenValue> FromFile(string path, ICommand command, Setting[] settings, List<string> warnings)
    {
        var unused = new List<string>();
        var values = SettingsFile.Read(path).ValuesFor(settings, CommandCatalog.AllSettings, setting => unused.Add(setting.Name));
        unused.RemoveAll(name => command.Tolerated.Any(setting => setting.Name == name));
        if (unused.Count > 0)
        {
            warnings.Add($"{path}: 'dineof {command.Name}' does not use {string.Join(", ", unused)}.");
        }

        return values.Exists(value => value.Setting.Name == CommonSettings.Config.Name)
            ? throw new InvalidInputException($"{path}: one settings file cannot name another. Move the settings into one file.")
            : values;
    }
}
