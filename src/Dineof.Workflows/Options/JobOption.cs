using System.Text.Json.Nodes;

namespace Dineof.Workflows;

/// <summary>An option of a job, as a program shows it to its users.</summary>
public sealed class JobOption
{
    private readonly OptionRow _row;
    private readonly Func<JsonNode?> _default;

    internal JobOption(OptionRow row, Func<JsonNode?> recordedDefault)
    {
        _row = row;
        _default = recordedDefault;
    }

    /// <summary>Its name in a settings file, such as <c>max-modes</c>.</summary>
    public string Key => _row.Key;

    /// <summary>What the help calls its value, such as <c>N</c>. It is empty for a switch, which is true or false.</summary>
    public string ValueName => _row.Form.Name;

    /// <summary>One or two sentences. Another option is mentioned by its key, between backticks.</summary>
    public string Help => _row.Help;

    /// <summary>The value in effect when none is given, as a user would type it.</summary>
    public string? Default => IsRequired ? null : (_default() is JsonArray and [var only] ? only : _default())?.ToString();

    /// <summary>True where it may be given several times.</summary>
    public bool IsList => _row.Form.IsList;

    /// <summary>True where the job cannot run without it.</summary>
    public bool IsRequired => _row.IsRequired;

    /// <summary>Checks one value that a user typed.</summary>
    /// <exception cref="FormatException">With what was expected, as a phrase that follows "must be".</exception>
    public void Check(string text) => _row.Form.Check(text);
}
