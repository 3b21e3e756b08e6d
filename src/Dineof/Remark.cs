using System.Globalization;
using System.Runtime.CompilerServices;

namespace Dineof;

/// <summary>
/// Words for the user that may mention options. It is written as an interpolated string with an <see cref="OptionName"/> in a hole.
/// The options stay apart from the text, so that each caller spells them as its users type them: as properties, or as flags.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Remark(int literalLength, int formattedCount) : IEquatable<Remark>
{
    private readonly List<(string Text, bool IsOption)> _parts = new(Math.Sign(literalLength) + (2 * formattedCount));

    /// <summary>The properties of the options that it mentions, in order.</summary>
    public IEnumerable<string> Options => _parts.Where(part => part.IsOption).Select(part => part.Text);

    public static implicit operator Remark(string text) => Of($"{text}");

    /// <summary>For places where the compiler would take an interpolated string for a plain one.</summary>
    public static Remark Of(Remark remark) => remark;

    public void AppendLiteral(string text) => _parts.Add((text, IsOption: false));

    public void AppendFormatted(OptionName option) => _parts.Add((option.Property, IsOption: true));

    public void AppendFormatted(Remark inner) => _parts.AddRange(inner._parts);

    public void AppendFormatted(string? text) => AppendLiteral(text ?? "");

    public void AppendFormatted<T>(T value, string? format = null) =>
        AppendLiteral((value is IFormattable figure ? figure.ToString(format, CultureInfo.InvariantCulture) : value?.ToString()) ?? "");

    /// <summary>The text, with each option as <paramref name="spell"/> turns its property's name.</summary>
    public string Spelled(Func<string, string> spell) => string.Concat(_parts.Select(part => part.IsOption ? spell(part.Text) : part.Text));

    public override string ToString() => Spelled(property => property);

    public bool Equals(Remark? other) => ToString() == other?.ToString();

    public override bool Equals(object? obj) => Equals(obj as Remark);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);
}
