namespace Dineof.Cli.Settings;

/// <summary>
/// One setting, as data. The same description gives the option <c>--max-modes</c>, the variable <c>DINEOF_MAX_MODES</c>,
/// the key <c>"max-modes"</c> of a settings file, and the help. The factories are in <see cref="Define"/>.
/// </summary>
/// <param name="Name">In lower case, with hyphens between words.</param>
/// <param name="ValueName">What the help calls the value.</param>
/// <param name="Help">One or two sentences.</param>
internal abstract record Setting(string Name, string ValueName, string Help)
{
    public const string VariablePrefix = "DINEOF_";

    /// <summary>True where the option alone means true.</summary>
    public bool IsFlag { get; init; }

    /// <summary>The value in effect when none is given, as a user would type it.</summary>
    public string? Default { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>True where the command line takes the value without the option's name.</summary>
    public bool IsPositional { get; init; }

    public bool IsList { get; init; }

    /// <summary>Tells which values name files, and so depend on the working folder.</summary>
    public Predicate<string> IsPath { get; init; } = _ => false;

    public string Option => "--" + Name;

    public string Variable => VariablePrefix + Name.Replace('-', '_').ToUpperInvariant();

    /// <summary>What the user types to give the setting.</summary>
    public string Label => IsPositional ? ValueName : Option;

    /// <exception cref="FormatException">With what was expected, as a phrase that follows "must be".</exception>
    public abstract void Check(IReadOnlyList<string> texts);
}

/// <summary>A setting whose value is a <typeparamref name="T"/>.</summary>
/// <param name="Name">In lower case, with hyphens between words.</param>
/// <param name="ValueName">What the help calls the value.</param>
/// <param name="Help">One or two sentences.</param>
/// <param name="Parse">Gets no text when the setting has no value, and several only when it is a list.</param>
internal sealed record Setting<T>(string Name, string ValueName, string Help, Func<IReadOnlyList<string>, T> Parse)
    : Setting(Name, ValueName, Help)
{
    public override void Check(IReadOnlyList<string> texts) => Parse(texts);

    /// <summary>The same setting, to be given any number of times.</summary>
    public Setting<IReadOnlyList<T>> Repeated() =>
        new(Name, ValueName, Help, texts => [.. texts.Select(text => Parse([text]))])
        {
            IsRequired = IsRequired,
            IsPositional = IsPositional,
            IsPath = IsPath,
            IsList = true,
        };
}
