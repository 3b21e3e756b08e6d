namespace Dineof.Cli.Settings;

/// <summary>The checked values of a command's settings, wherever they came from. Instances never change.</summary>
internal sealed class SettingValues
{
    private readonly Dictionary<string, GivenValue> _given = [];

    /// <param name="given">Where several name one setting, the last wins.</param>
    public SettingValues(IEnumerable<GivenValue> given)
    {
        foreach (var value in given)
        {
            _given[value.Setting.Name] = value;
        }

        foreach (var value in _given.Values)
        {
            value.Check();
        }
    }

    /// <summary>The value given, else the default. A setting that the command does not have is at its default.</summary>
    public T Get<T>(Setting<T> setting) => setting.Parse(Texts(setting));

    public bool IsGiven(Setting setting) => _given.TryGetValue(setting.Name, out var value) && value.Texts.Count > 0;

    private static string[] Defaults(Setting setting) => setting.Default is null ? [] : [setting.Default];

    private IReadOnlyList<string> Texts(Setting setting) => IsGiven(setting) ? _given[setting.Name].Texts : Defaults(setting);
}
