using System.Globalization;
using Dineof.Common;

namespace Dineof.Cli.Settings;

/// <summary>Makes the settings that no job has.</summary>
internal static class Define
{
    public static Setting<bool> Flag(string name, string help) =>
        new(name, "", help, texts => ValueParsers.Flag(texts[0])) { Default = "false" };

    public static Setting<string?> Text(string name, string valueName, string help) =>
        new(name, valueName, help, texts => texts is [var text] ? text : null);

    public static Setting<string> Text(string name, string valueName, string help, string fallback) =>
        new(name, valueName, help, texts => texts[0]) { Default = fallback };

    public static Setting<string> Positional(string name, string valueName, string help) =>
        new(name, valueName, help, texts => texts[0]) { IsRequired = true, IsPositional = true };

    public static Setting<int> Integer(string name, string help, int fallback, int least = 0, int most = int.MaxValue) =>
        new(name, "N", help, texts => ValueParsers.Integer(texts[0], least, most))
        {
            Default = fallback.ToString(CultureInfo.InvariantCulture),
        };

    public static Setting<int> RequiredInteger(string name, string help, int least = 0, int most = int.MaxValue) =>
        Integer(name, help, least, least, most) with { Default = null, IsRequired = true };

    public static Setting<int?> OptionalInteger(string name, string help, int least = 0, int most = int.MaxValue) =>
        new(name, "N", help, texts => texts is [var text] ? ValueParsers.Integer(text, least, most) : null);

    public static Setting<double?> OptionalNumber(string name, string help, double least = 0) =>
        new(name, "X", help, texts => texts is [var text] ? ValueParsers.Number(text, least) : null);

    /// <summary>One of an enum's members, spelled in lower case.</summary>
    public static Setting<T> Choice<T>(string name, string help, T fallback)
        where T : struct, Enum =>
        new(name, string.Join('|', ValueParsers.Spellings<T>()), help, texts => ValueParsers.Choice<T>(texts[0]))
        {
            Default = ValueParsers.Spell(fallback),
        };

    /// <summary>Any number of values. The parser throws <see cref="FormatException"/> with a phrase that follows "must be".</summary>
    public static Setting<IReadOnlyList<T>> List<T>(string name, string valueName, string help, Func<string, T> parse) =>
        new(name, valueName, help, texts => [.. texts.Select(parse)]) { IsList = true };
}
