namespace Dineof.Cli.Terminal;

/// <summary>Gives each step of a command its share of the whole, so that the step can count from 0 to 1.</summary>
internal static class ProgressParts
{
    /// <summary>For a step that names its own stages. Its last word, that it is done, is not true of the whole.</summary>
    public static IProgress<StageProgress> Part(this IProgress<StageProgress> whole, double from, double to) =>
        new Relay<StageProgress>(part =>
        {
            if (part.Fraction < 1)
            {
                whole.Report(part with { Fraction = from + ((to - from) * part.Fraction) });
            }
        });

    /// <summary>For a step that only counts.</summary>
    public static IProgress<double> Stage(this IProgress<StageProgress> whole, string stage, double from, double to) =>
        new Relay<double>(fraction => whole.Report(new(stage, from + ((to - from) * fraction))));

    /// <summary>Reports at once, where <see cref="Progress{T}"/> would post to the thread pool and arrive late.</summary>
    private sealed class Relay<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
