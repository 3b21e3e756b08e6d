namespace Dineof.Formats.Model;

/// <summary>A job lists its series level by level. Readers and writers take them variable by variable.</summary>
internal static class LevelGroups
{
    /// <summary>For each variable its levels, or its only series.</summary>
    public static List<List<T>> ByVariable<T>(this IEnumerable<T> series, Func<T, SeriesDescription> describe)
    {
        List<List<T>> variables = [];
        foreach (var one in series)
        {
            variables.AddRange(describe(one).Level == 0 ? [[]] : []);
            variables[^1].Add(one);
        }

        return variables;
    }

    /// <summary>Each variable's first level, which stands for all in whatever they share.</summary>
    public static List<SeriesDescription> FirstLevels(this IEnumerable<SeriesDescription> series) =>
        [.. series.Where(one => one.Level == 0)];
}
