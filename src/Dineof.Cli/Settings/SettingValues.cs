using Dineof.Workflows;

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
    public T Get<T>(Setting<T> setting) =>
        setting.Parse(!IsGiven(setting.Name) && setting.Default is { } usual ? [usual] : Texts(setting.Name));

    /// <summary>The job that the settings describe. Options that the command does not have are at their defaults.</summary>
    public TJob ToJob<TJob>(OptionTable<TJob> table)
        where TJob : class => table.ToJob(Texts);

    /// <summary>The value that was given, or the items of a list. It is empty where there is none.</summary>
    public IReadOnlyList<string> Texts(string name) => _given.TryGetValue(name, out var value) ? value.Texts : [];

    public bool IsGiven(string name) => Texts(name).Count > 0;
}
