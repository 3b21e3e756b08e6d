using System.Text.Json;

namespace Dineof.Cli.Settings;

/// <summary>Settings from <c>DINEOF_</c> variables. An empty one is as good as unset, and a list is written as a JSON array.</summary>
internal static class EnvironmentSettings
{
    public static IEnumerable<GivenValue> ValuesFor(IEnumerable<Setting> settings, IReadOnlyDictionary<string, string> variables)
    {
        foreach (var setting in settings)
        {
            if (variables.TryGetValue(setting.Variable, out var text) && !string.IsNullOrWhiteSpace(text))
            {
                yield return new(setting, setting.IsList ? Items(text, setting) : [text], setting.Variable);
            }
        }
    }

    /// <summary>
    /// A warning for each variable that no command has. It is not an error, because Kubernetes makes such variables
    /// by itself for any service whose name starts with dineof.
    /// </summary>
    public static IEnumerable<string> Strays(IEnumerable<Setting> known, IReadOnlyDictionary<string, string> variables)
    {
        var names = known.Select(setting => setting.Variable);
        return variables.Keys
            .Where(name => name.StartsWith(Setting.VariablePrefix, StringComparison.Ordinal) && !names.Contains(name))
            .Order(StringComparer.Ordinal)
            .Select(name => $"The variable {name} is not a setting, and is ignored. Did you mean {Nearest.To(name, names)}?");
    }

    private static string[] Items(string text, Setting setting)
    {
        try
        {
            return text[0] is '[' or '{' ? SettingsFile.Texts(JsonElement.Parse(text), setting, setting.Variable) : [text];
        }
        catch (JsonException)
        {
            // A glob may start with a bracket too.
            return [text];
        }
    }
}
