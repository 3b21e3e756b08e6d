using Dineof.Formats.Catalogue;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>
/// Files whose names put them outside the chosen period stay unopened, once others named alike have shown that the names can be trusted.
/// </summary>
internal static class NamedDates
{
    /// <summary>How far a daily file's time may lie from the date in its name.</summary>
    private const double SlackDays = 2;

    /// <summary>The files that had to be opened and could be, in the order given.</summary>
    /// <param name="specs">All the files.</param>
    /// <param name="options">The period.</param>
    /// <param name="read">Opens one; null leaves it out.</param>
    /// <param name="timesOf">The times that were found in it.</param>
    public static List<T> Read<T>(
        IReadOnlyList<InputSpec> specs, ReadOptions options, Func<InputSpec, T?> read, Func<T, FileTimes?> timesOf)
        where T : class
    {
        var files = new Dictionary<InputSpec, T?>();
        foreach (var alike in specs.GroupBy(NameWithoutDigits))
        {
            var byDistance = alike.ToLookup(spec => IsFarOutside(spec, options));
            var opened = new List<bool>();
            foreach (var spec in InTurn(byDistance[false], options))
            {
                files[spec] = read(spec);
                opened.AddRange(files[spec] is { } file ? [IsNamedTruly(spec, timesOf(file))] : []);
            }

            foreach (var spec in opened.Count == 0 || opened.Contains(false) ? InTurn(byDistance[true], options) : [])
            {
                files[spec] = read(spec);
            }
        }

        return [.. specs.Select(files.GetValueOrDefault).OfType<T>()];
    }

    private static IEnumerable<InputSpec> InTurn(IEnumerable<InputSpec> specs, ReadOptions options) => ReadAhead.Through(
        [.. specs],
        spec => spec.Path,
        spec =>
        {
            using var file = SceneFiles.Open(spec, options).File;
            file.ReadHeader();
        });

    private static string NameWithoutDigits(InputSpec spec) =>
        string.Concat(Path.GetFileName(spec.Path).Where(character => !char.IsAsciiDigit(character)));

    private static bool IsNamedTruly(InputSpec spec, FileTimes? times) =>
        times is { AreDates: true, Days: [var day] } && DateText.Find(Path.GetFileName(spec.Path)) is { } named
        && Math.Abs(day - DateText.ToDays(named)) <= SlackDays;

    private static bool IsFarOutside(InputSpec spec, ReadOptions options) =>
        (options.From ?? options.To) is not null && DateText.Find(Path.GetFileName(spec.Path)) is { } named
        && (named.AddDays(SlackDays) < options.From || named.AddDays(-SlackDays) > options.To);
}
