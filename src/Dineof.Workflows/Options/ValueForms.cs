using System.Globalization;
using System.Text.Json.Nodes;
using Dineof.Common;

namespace Dineof.Workflows;

/// <summary>The forms that many options share.</summary>
internal static class ValueForms
{
    public static ValueForm<bool> Flag => Form("", ValueParsers.Flag, value => value);

    /// <summary>Any form. The parser throws <see cref="FormatException"/> with a phrase that follows "must be".</summary>
    public static ValueForm<T> Form<T>(string name, Func<string, T> parse, Func<T, JsonNode?> write) =>
        new(name, texts => parse(texts[0]), write) { Check = text => parse(text) };

    public static ValueForm<string> Text(string name) => Form(name, text => text, text => text);

    public static ValueForm<string?> OptionalText(string name) => Form<string?>(name, text => text, text => text);

    public static ValueForm<int> Integer(int least = 0, int most = int.MaxValue) =>
        Form("N", text => ValueParsers.Integer(text, int.MinValue, int.MaxValue), value => value) with
        {
            Range = (least, most),
            Check = text => ValueParsers.Integer(text, least, most),
        };

    public static ValueForm<double> Number(double least = double.MinValue, double most = double.MaxValue) =>
        Form("X", text => ValueParsers.Number(text), number => JsonStyle.Number(number)) with
        {
            Range = (least, most == double.MaxValue ? double.PositiveInfinity : most),
            Check = text => ValueParsers.Number(text, least, most),
        };

    /// <summary>Numbers between commas, one for each word of the name, which make one value.</summary>
    public static ValueForm<T> Numbers<T>(string name, Func<double[], T> join, Func<T, double[]> split) => Form(
        name,
        text => join(ValueParsers.Numbers(text, name)),
        value => string.Join(',', Array.ConvertAll(split(value), number => number.ToString(CultureInfo.InvariantCulture))));

    /// <summary>One of an enum's members, spelled in lower case.</summary>
    public static ValueForm<T> Choice<T>()
        where T : struct, Enum =>
        Form(string.Join('|', ValueParsers.Spellings<T>()), ValueParsers.Choice<T>, value => ValueParsers.Spell(value));

    /// <summary>The same form, for a property that may be null.</summary>
    public static ValueForm<T?> Optional<T>(this ValueForm<T> form)
        where T : struct => new(form.Name, texts => form.Parse(texts), value => value is { } given ? form.Write(given) : null)
        {
            Range = form.Range,
            Check = form.Check,
        };

    /// <summary>The same form, to be given any number of times.</summary>
    public static ValueForm<IReadOnlyList<T>> Repeated<T>(this ValueForm<T> form) => new(
        form.Name,
        texts => [.. texts.Select(text => form.Parse([text]))],
        values => values.Count == 0 ? null : new JsonArray([.. values.Select(form.Write)]))
    {
        IsList = true,
        Check = form.Check,
    };
}
