namespace Dineof.Formats.Model;

/// <summary>An axis that is neither time nor space, such as depth, wavelength or band. Each step along it is a level.</summary>
/// <param name="Axis">Its dimension and coordinate.</param>
internal sealed record LevelAxis(Axis Axis)
{
    /// <summary>Coordinates that lie closer than this share of their size are one level, rounded in two ways.</summary>
    private const double Rounding = 1e-4;

    public int Count => Axis.Length;

    /// <summary>The coordinates. Without any, the levels count from 1.</summary>
    public double[] Values { get; } = Axis.Values ?? [.. Enumerable.Range(1, Axis.Length).Select(number => (double)number)];

    public string? Units => Axis.Attributes.Text("units");

    /// <summary>The levels' names, where the files give any.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>The two edges of each level, where the files give them.</summary>
    public double[]? Bounds { get; init; }

    /// <summary>True for wavelengths and bands, which all see one surface. Along any other axis the sea may end at its floor.</summary>
    public bool IsSpectral { get; init; }

    /// <summary>The level that a map of the coast is true of: that whose coordinate is nearest to 0.</summary>
    public int Surface => Nearest(0);

    /// <summary>How two files' axes differ; null if they do not.</summary>
    public static string? Difference(LevelAxis? own, LevelAxis? usual) =>
        own?.Count != usual?.Count ? $"has {(own is null ? "one level" : $"{own.Count} levels")}, not {usual?.Count ?? 1}"
        : own is null || usual is null ? null
        : Enumerable.Range(0, own.Count).Where(level => !own.IsSame(level, usual))
            .Select(level => $"has {own.Label(level)} in the place of {usual.Label(level)}").FirstOrDefault();

    public static bool AreSame(double one, double other) => Math.Abs(one - other) <= Rounding * Math.Max(Math.Abs(one), Math.Abs(other));

    /// <summary>Such as <c>depth 20 m</c>, or a band's name.</summary>
    public string Label(int level) => Names?[level] ?? FormattableString.Invariant($"{Axis.Name} {Values[level]:G7} {Units}").TrimEnd();

    /// <summary>The level whose coordinate is nearest to the one that the user wants.</summary>
    public int Choose(double wanted, string path)
    {
        // Beyond an end, the nearest level counts only within the step that it has to its neighbour.
        var nearest = Nearest(wanted);
        var step = Math.Abs(Values[nearest] - Values[nearest == 0 ? 1 : nearest - 1]);
        var list = Refusal.List(Values.Select(level => FormattableString.Invariant($"{level:G6}")));
        return (wanted >= Values.Min() && wanted <= Values.Max()) || Math.Abs(Values[nearest] - wanted) < step
            ? nearest
            : throw Refusal.Of(path, $"{OptionNames.Level} {wanted} is outside '{Axis.Dimension}'. Choose from: {list}.");
    }

    public int Nearest(double wanted) => Enumerable.Range(0, Count).MinBy(level => Math.Abs(Values[level] - wanted));

    private bool IsSame(int level, LevelAxis other) => Axis.Values is null && other.Axis.Values is null
        ? Names?[level] == other.Names?[level]
        : AreSame(Values[level], other.Values[level]);
}
