using System.Text.Json.Nodes;

namespace Dineof.Cli.Settings;

/// <summary>The checked values of a command's settings, wherever they came from. Instances never change.</summary>
internal sealed class SettingValues
{
    private readonly Dictionary<string, GivenValue> _given = [];

    /// <param name="settings">The settings that the command has.</param>
    /// <param name="given">Where several name one setting, the last wins.</param>
    public SettingValues(IReadOnlyList<Setting> settings, IEnumerable<GivenValue> given)
    {
        Settings = settings;
        foreach (var value in given)
        {
            _given[value.Setting.Name] = value;
        }

        foreach (var value in _given.Values)
        {
            value.Check();
        }
    }

    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>Reads back what <see cref="ToJson"/> wrote. <paramref name="origin"/> names the file in messages.</summary>
    public static SettingValues FromJson(IReadOnlyList<Setting> settings, string json, string origin) =>
        new(settings, SettingsFile.Parse(json, origin).ValuesFor(settings, settings));

    /// <summary>The value given, else the default. A setting that the command does not have is at its default.</summary>
    public T Get<T>(Setting<T> setting) => setting.Parse(Texts(setting));

    public bool IsGiven(Setting setting) => _given.TryGetValue(setting.Name, out var value) && value.Texts.Count > 0;

    /// <summary>True where the value given is other than the default, and so asks for something.</summary>
    public bool IsChanged(Setting setting) =>
        IsGiven(setting) && !JsonNode.DeepEquals(ToNode(setting, Texts(setting)), ToNode(setting, Defaults(setting)));

    /// <summary>A copy with one setting replaced; with no text, it is back at its default.</summary>
    public SettingValues With(Setting setting, params string[] texts) =>
        new(Settings, [.. _given.Values, new GivenValue(setting, texts, setting.Label)]);

    /// <summary>A copy whose paths mean the same from any working folder.</summary>
    public SettingValues WithFullPaths() =>
        new(Settings, _given.Values.Select(value => value with
        {
            Texts = [.. value.Texts.Select(text => value.Setting.IsPath(text) ? Path.Combine(Environment.CurrentDirectory, text) : text)],
        }));

    /// <summary>Every value that names a file or folder.</summary>
    public IEnumerable<string> Paths() => _given.Values.SelectMany(value => value.Texts.Where(text => value.Setting.IsPath(text)));

    /// <summary>The settings in effect, defaults too, in the form of a settings file.</summary>
    public JsonObject ToJson(IEnumerable<Setting>? only = null)
    {
        var json = new JsonObject();
        foreach (var setting in only ?? Settings)
        {
            if (ToNode(setting, Texts(setting)) is { } node)
            {
                json[setting.Name] = node;
            }
        }

        return json;
    }

    private static string[] Defaults(Setting setting) => setting.Default is null ? [] : [setting.Default];

    private static JsonNode? ToNode(Setting setting, IReadOnlyList<string> texts)
    {
        return texts.Count == 0 ? null : setting.IsList ? new JsonArray([.. texts.Select(Item)]) : Item(texts[0]);

        JsonNode Item(string text) => setting.Kind switch
        {
            SettingKind.Flag => JsonValue.Create(ValueParsers.Flag(text)),
            SettingKind.Number => JsonValue.Create(ValueParsers.Number(text)),
            _ => JsonValue.Create(text),
        };
    }

    private IReadOnlyList<string> Texts(Setting setting) => IsGiven(setting) ? _given[setting.Name].Texts : Defaults(setting);
}
