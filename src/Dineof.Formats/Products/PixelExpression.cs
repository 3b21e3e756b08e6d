using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>
/// Reads the <c>valid_pixel_expression</c> of ESA's SNAP, such as <c>c2rcc_flags.Valid_PE and not (l1.CLOUD or l1.SHADOW)</c>, as
/// conditions that a pixel must all meet. Each is on one layer.
/// </summary>
internal sealed partial class PixelExpression
{
    private readonly Queue<string> _tokens;
    private readonly Func<string, Attributes?> _layers;

    private PixelExpression(string text, Func<string, Attributes?> layers)
    {
        _tokens = new(Token().Matches(text).Select(token => token.Value));
        _layers = layers;
    }

    /// <summary>Null where the text has any other form, or names what the file lacks.</summary>
    /// <param name="text">The expression.</param>
    /// <param name="layers">Gives a layer's attributes, or null if there is no such layer.</param>
    public static List<Condition>? Read(string text, Func<string, Attributes?> layers)
    {
        const int LongestText = 2000;
        try
        {
            var reader = new PixelExpression(text.Length <= LongestText ? text : "", layers);
            var conditions = reader.ReadAlternatives(isDenied: false);
            return reader._tokens.Count == 0 ? conditions : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>All its words that may be the names of layers.</summary>
    public static IEnumerable<string> Names(string text) => Token().Matches(text).Select(token => token.Value.Split('.')[0]).Distinct();

    private static List<Condition> Either(List<Condition> one, List<Condition> other) =>
        one.Concat(other).DistinctBy(condition => condition.Layer).Count() == 1
            ? [new(one[0].Layer, flag => one.TrueForAll(each => each.Holds(flag)) || other.TrueForAll(each => each.Holds(flag)))]
            : throw new FormatException();

    /// <summary>A denial is passed inwards, where it turns "or" into "and" and the reverse.</summary>
    private List<Condition> ReadAlternatives(bool isDenied)
    {
        var conditions = ReadAllOf(isDenied);
        while (Takes("or", "||"))
        {
            conditions = isDenied ? [.. conditions, .. ReadAllOf(isDenied)] : Either(conditions, ReadAllOf(isDenied));
        }

        return conditions;
    }

    private List<Condition> ReadAllOf(bool isDenied)
    {
        var conditions = ReadOne(isDenied);
        while (Takes("and", "&&"))
        {
            conditions = isDenied ? Either(conditions, ReadOne(isDenied)) : [.. conditions, .. ReadOne(isDenied)];
        }

        return conditions;
    }

    private List<Condition> ReadOne(bool isDenied)
    {
        if (Takes("not", "!"))
        {
            return ReadOne(!isDenied);
        }

        if (Takes("("))
        {
            var inner = ReadAlternatives(isDenied);
            return Takes(")") ? inner : throw new FormatException();
        }

        if (Takes("true"))
        {
            return isDenied ? throw new FormatException() : [];
        }

        var test = Takes("nan") && Takes("(") ? ReadMissing() : ReadTest();
        return [test with { Holds = flag => test.Holds(flag) != isDenied }];
    }

    private Condition ReadMissing() =>
        Next() is var layer && _layers(layer) is not null && Takes(")") ? new(layer, double.IsNaN) : throw new FormatException();

    /// <summary>A named flag, or a comparison with a number.</summary>
    private Condition ReadTest()
    {
        var parts = Next().Split('.', 2);
        var attributes = _layers(parts[0]) ?? throw new FormatException();
        if (parts is [var layer, var name])
        {
            var named = FlagMeanings.Each(attributes).Where(flag => flag.Meaning.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(flag => new Grade(flag.Bits, flag.Value, Level: 0)).ToList();
            return named is [var flag]
                ? new(layer, value => double.IsFinite(value) && flag.Holds((long)value))
                : throw new FormatException();
        }

        var comparison = Next();
        var number = double.Parse(Next(), CultureInfo.InvariantCulture);
        return new(parts[0], comparison switch
        {
            "<" => value => value < number,
            "<=" => value => value <= number,
            ">" => value => value > number,
            ">=" => value => value >= number,
            "==" => value => value == number,
            "!=" => value => value != number,
            _ => throw new FormatException(),
        });
    }

    private string Next() => _tokens.TryDequeue(out var token) ? token : throw new FormatException();

    private bool Takes(params string[] words) =>
        _tokens.TryPeek(out var token) && words.Contains(token, StringComparer.OrdinalIgnoreCase) && _tokens.TryDequeue(out _);

    [GeneratedRegex(@"-?[0-9.]+(?:[eE][-+]?[0-9]+)?|[\w.]+|&&|\|\||[<>=!]=|\S")]
    private static partial Regex Token();

    /// <summary>What one layer must be at a valid pixel.</summary>
    public sealed record Condition(string Layer, Func<double, bool> Holds);
}
