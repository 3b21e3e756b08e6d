using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>A user's own rule for the pixels to keep, such as <c>DQF=0,1</c>, <c>error&lt;0.5</c> or <c>QC_Day[6-7]&lt;=1</c>.</summary>
internal sealed partial class QualityRule
{
    private readonly string _text;
    private readonly string _comparison;
    private readonly string[] _operands;
    private readonly (int First, int Count)? _bits;

    private QualityRule(string text, Match match)
    {
        _text = text;
        Layer = match.Groups["layer"].Value;
        _comparison = match.Groups["comparison"].Value;
        _operands = match.Groups["operands"].Value.Split(',', StringSplitOptions.TrimEntries);
        if (match.Groups["bit"].Captures.Select(bit => int.Parse(bit.Value, CultureInfo.InvariantCulture)).ToList() is [_, ..] ends)
        {
            // Layers are held in single precision, which has no more exact bits.
            _bits = ends.Max() < 24 ? (ends.Min(), ends.Max() - ends.Min() + 1) : throw Wrong(text, "only bits 0 to 23 can be tested");
        }

        if (_operands.Contains("") || (!IsEquality && (_operands.Length > 1 || Number(_operands[0]) is null)))
        {
            throw Wrong(text, $"{_comparison} needs {(IsEquality ? "values between commas" : "one number")}");
        }
    }

    public string Layer { get; }

    private bool IsEquality => _comparison is "=" or "==" or "!=";

    public static QualityRule Parse(string text) => Pattern().Match(text) is { Success: true } match
        ? new(text, match)
        : throw Wrong(text, "write it as LAYER=0,1 or LAYER<=2, or for some bits as LAYER[0-1]=0");

    /// <summary>The rule for one file, whose layer may name its values in <c>flag_meanings</c>.</summary>
    public LayerRule ToRule(string path, Attributes attributes)
    {
        var flags = FlagMeanings.Each(attributes).ToList();
        float[] numbers = [.. _operands.Select(Number).OfType<float>()];
        Grade[] named = [.. _operands.Where(operand => Number(operand) is null).Select(Named)];
        return new(
            value => !(double.IsFinite(value) && Keeps(value)),
            $"Pixels are kept where {_text}.",
            new($"the rule {_text}", $"Change {OptionNames.QualityRules}."));

        bool Keeps(double value)
        {
            var field = _bits is var (first, count) ? ((long)value >> first) & ((1L << count) - 1) : value;
            return _comparison switch
            {
                "<" => field < numbers[0],
                "<=" => field <= numbers[0],
                ">" => field > numbers[0],
                ">=" => field >= numbers[0],
                _ => (numbers.Contains((float)field) || Array.Exists(named, flag => flag.Holds((long)value))) == (_comparison != "!="),
            };
        }

        Grade Named(string meaning) => flags.FindIndex(flag => flag.Meaning.Equals(meaning, StringComparison.OrdinalIgnoreCase)) is >= 0
            and var index
            ? new(flags[index].Bits, flags[index].Value, Level: 0)
            : throw Refusal.Of(
                path, $"'{Layer}' has no flag '{meaning}'. Give a number, or one of: {Refusal.List(flags.Select(flag => flag.Meaning))}.");
    }

    private static float? Number(string text) =>
        float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && float.IsFinite(number) ? number : null;

    private static InvalidInputException Wrong(string text, string advice) =>
        Refusal.OfOption($"{OptionNames.QualityRules} '{text}' cannot be read: {advice}.");

    [GeneratedRegex(
        """
        ^\s* (?<layer>[^\s\[\]<>=!]+) \s* (?: \[ (?<bit>[0-9]{1,2}) (?:[-:](?<bit>[0-9]{1,2}))? \] )?
        \s* (?<comparison><=|>=|!=|==|=|<|>) (?<operands>[^<>=!]+) $
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
