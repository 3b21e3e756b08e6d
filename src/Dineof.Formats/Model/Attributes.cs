using System.Collections;

namespace Dineof.Formats.Model;

/// <summary>
/// Named metadata in file order. A value is a <see cref="string"/>, or an array of one numeric type, which is kept so that it is
/// written back as it was read. Instances never change.
/// </summary>
internal sealed class Attributes(IEnumerable<KeyValuePair<string, object>> items) : IEnumerable<KeyValuePair<string, object>>
{
    private readonly OrderedDictionary<string, object> _items = LastWins(items);

    public static Attributes Empty { get; } = new([]);

    public object? this[string name] => _items.GetValueOrDefault(name);

    public string? Text(string name) => this[name] as string;

    public double[]? Numbers(string name) =>
        this[name] is Array array ? [.. array.Cast<IConvertible>().Select(number => number.ToDouble(null))] : null;

    public double? Number(string name) => Numbers(name) is [var first, ..] ? first : null;

    /// <summary>A copy with the text set; null sets nothing.</summary>
    public Attributes With(string name, string? text) => text is null ? this : new(_items.Append(new(name, text)));

    public Attributes With<T>(string name, params T[] numbers)
        where T : unmanaged, IConvertible => new(_items.Append(new(name, numbers)));

    public Attributes Without(params string[] names) => new(_items.Where(item => !names.Contains(item.Key)));

    public IEnumerator<KeyValuePair<string, object>> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static OrderedDictionary<string, object> LastWins(IEnumerable<KeyValuePair<string, object>> items)
    {
        var ordered = new OrderedDictionary<string, object>(StringComparer.Ordinal);
        foreach (var (name, value) in items)
        {
            ordered[name] = value;
        }

        return ordered;
    }
}
