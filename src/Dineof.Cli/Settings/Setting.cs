namespace Dineof.Cli.Settings;

/// <summary>
/// One setting of a command. It gives the option <c>--max-modes</c>, the variable <c>DINEOF_MAX_MODES</c>, the key <c>"max-modes"</c> of a
/// settings file, and the help. Most are a <see cref="JobSetting"/>; <see cref="Define"/> makes those that only the command has.
/// </summary>
/// <param name="Name">In lower case, with hyphens between words.</param>
/// <param name="ValueName">What the help calls the value.</param>
/// <param name="Help">One or two sentences.</param>
internal abstract record Setting(string Name, string ValueName, string Help)
{
    public const string VariablePrefix = "DINEOF_";

    /// <summary>True where the option alone means true.</summary>
    public bool IsFlag => ValueName is "";

    /// <summary>The value in effect when none is given, as a user would type it.</summary>
    public virtual string? Default { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>True where the command line takes the value without the option's name.</summary>
    public bool IsPositional { get; init; }

    public bool IsList { get; init; }

    public string Option => "--" + Name;

    public string Variable => VariablePrefix + Name.Replace('-', '_').ToUpperInvariant();

    /// <summary>What the user types to give the setting.</summary>
    public string Label => IsPositional ? ValueName : Option;

    /// <exception cref="FormatException">With what was expected, as a phrase that follows "must be".</exception>
    public abstract void Check(string text);
}

/// <summary>A setting of the command itself, whose value is a <typeparamref name="T"/>.</summary>
/// <param name="Name">In lower case, with hyphens between words.</param>
/// <param name="ValueName">What the help calls the value.</param>
/// <param name="Help">One or two sentences.</param>
/// <param name="Parse">Gets no text when the setting has no value, and several only when it is a list.</param>
internal sealed record Setting<T>(string Name, string ValueName, string Help, Func<IReadOnlyList<string>, T> Parse)
    : Setting(Name, ValueName, Help)
{
    public override void Check(string text) => Parse([text]);
}
