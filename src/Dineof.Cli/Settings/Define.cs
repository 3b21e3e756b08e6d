using System.Globalization;
using Dineof.Common;

namespace Dineof.Cli.Settings;

/// <summary>Makes settings. Adjust one with <c>with</c>, as in <c>with { IsPositional = true }</c>.</summary>
internal static class Define
{
    public static Setting<bool> Flag(string name, string help) =>
        new(name, "", help, texts => ValueParsers.Flag(texts[0])) { IsFlag = true, Default = "false" };

    public static Setting<string?> Text(string name, string valueName, string help) =>
        new(name, valueName, help, texts => texts is [var text] ? text : null);

    public static Setting<string> Text(string name, string valueName, string help, string fallback) =>
        new(name, valueName, help, texts => texts[0]) { Default = fallback };

    /// <summary>A file or folder, perhaps followed by <c>#VARIABLE</c>. Any of the keywords may stand in its place.</summary>
    public static Setting<string?> Path(string name, string valueName, string help, params string[] keywords) =>
        Text(name, valueName, help) with { IsPath = text => !keywords.Contains(text, StringComparer.OrdinalIgnoreCase) };

    public static Setting<string> RequiredPath(string name, string valueName, string help) =>
        new(name, valueName, help, texts => texts[0]) { IsRequired = true, IsPath = _ => true };

    public static Setting<IReadOnlyList<string>> Paths(string name, string valueName, string help) =>
        new(name, valueName, help, texts => texts) { IsList = true, IsPath = _ => true };

    public static Setting<int> Integer(string name, string help, int fallback, int least = 0, int most = int.MaxValue) =>
        new(name, "N", help, texts => ValueParsers.Integer(texts[0], least, most))
        {
            Default = fallback.ToString(CultureInfo.InvariantCulture),
        };

    public static Setting<int> RequiredInteger(string name, string help, int least = 0, int most = int.MaxValue) =>
        Integer(name, help, least, least, most) with { Default = null, IsRequired = true };

    public static Setting<int?> OptionalInteger(string name, string help, int least = 0, int most = int.MaxValue) =>
        Optional(name, "N", help, text => ValueParsers.Integer(text, least, most));

    public static Setting<double> Number(
        string name, string help, double fallback, double least = double.MinValue, double most = double.MaxValue) =>
        new(name, "X", help, texts => ValueParsers.Number(texts[0], least, most))
        {
            Default = fallback.ToString(CultureInfo.InvariantCulture),
        };

    public static Setting<double?> OptionalNumber(
        string name, string help, double least = double.MinValue, double most = double.MaxValue) =>
        Optional(name, "X", help, text => ValueParsers.Number(text, least, most));

    /// <summary>One of an enum's members, spelled in lower case.</summary>
    public static Setting<T> Choice<T>(string name, string help, T fallback)
        where T : struct, Enum =>
        new(name, string.Join('|', ValueParsers.Spellings<T>()), help, texts => ValueParsers.Choice<T>(texts[0]))
        {
            Default = ValueParsers.Spell(fallback),
        };

    public static Setting<T?> OptionalChoice<T>(string name, string help)
        where T : struct, Enum => Optional(name, string.Join('|', ValueParsers.Spellings<T>()), help, ValueParsers.Choice<T>);

    /// <summary>Any other kind of value. The parser throws <see cref="FormatException"/> with a phrase that follows "must be".</summary>
    public static Setting<T?> Optional<T>(string name, string valueName, string help, Func<string, T> parse)
        where T : struct => new(name, valueName, help, texts => texts is [var text] ? parse(text) : null);

    /// <inheritdoc cref="Optional"/>
    public static Setting<T> Custom<T>(string name, string valueName, string help, Func<string, T> parse, string? fallback) =>
        new(name, valueName, help, texts => parse(texts[0])) { Default = fallback };
}
