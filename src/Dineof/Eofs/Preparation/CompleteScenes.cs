using Dineof.Filling;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Eofs.Preparation;

/// <summary>The variables with no gaps at sea: as they came, or as <see cref="GapFiller"/> fills them together.</summary>
internal sealed class CompleteScenes
{
    private readonly FillVariable[] _variables;
    private readonly float[][][] _scenes;

    private CompleteScenes(IReadOnlyList<EofVariable> variables, FillResult? fill, double gapFraction)
    {
        var filled = new Queue<FilledSeries>(fill?.Variables ?? []);
        _variables = [.. variables.Select(variable => variable.Data)];
        _scenes =
        [
            .. variables.Select(
                variable => fill is null ? variable.Data.Series.Scenes : Read([.. variable.Levels.Select(_ => filled.Dequeue().Field)])),
        ];
        Fill = fill;
        GapFraction = gapFraction;
    }

    /// <summary>Null where nothing had to be filled.</summary>
    public FillResult? Fill { get; }

    public double GapFraction { get; }

    public static CompleteScenes Of(
        IReadOnlyList<EofVariable> given, FillOptions options, IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        FillVariable[] variables = [.. given.SelectMany(variable => variable.Levels)];
        var gaps = variables.Sum(Gaps);
        var changesObservations = options.Outliers.Action == OutlierAction.Remove || options.ReconstructObserved;
        var fill = gaps > 0 || changesObservations ? GapFiller.Fill(variables, options, progress, cancellation) : null;
        return new(given, fill, gaps / variables.Sum(variable => (double)variable.Series.SeaPixels * variable.Series.Count));
    }

    /// <summary>One pixel's transformed values through time, in a new array.</summary>
    public double[] Series(int variable, int pixel)
    {
        var series = PreparedVariable.Pack(_scenes[variable], pixel, _variables[variable].Transform);
        if (Fill is not null && Constant(_variables[variable], pixel) is { } constant)
        {
            Array.Fill(series, constant);
        }

        return series;
    }

    /// <summary>
    /// The value of a pixel that is seen often and never changes, as under ice. Its fills differ from it by the fill's own error,
    /// which standardising would raise to a full share of the variance.
    /// </summary>
    private static double? Constant(FillVariable variable, int pixel)
    {
        double? first = null;
        var seen = 0;
        foreach (var scene in variable.Series.Scenes)
        {
            var value = variable.Transform.Forward(scene[pixel]);
            if (double.IsFinite(value))
            {
                first ??= value;
                seen++;
                if (value != first)
                {
                    return null;
                }
            }
        }

        var isSeenOften = seen >= Math.Max(5, variable.Series.Count / 4);
        return isSeenOften ? first : null;
    }

    /// <summary>Each scene, with its levels one under the other.</summary>
    private static float[][] Read(IFilledField[] levels)
    {
        var pixels = levels[0].Rows * levels[0].Columns;
        var scenes = new float[levels[0].Count][];
        for (var scene = 0; scene < scenes.Length; scene++)
        {
            scenes[scene] = new float[levels.Length * pixels];
            foreach (var (index, level) in levels.Index())
            {
                level.Read(FillLayer.Value, scene, 0, scenes[scene].AsSpan(index * pixels, pixels));
            }
        }

        return scenes;
    }

    private static long Gaps(FillVariable variable)
    {
        var sea = variable.Series.SeaMask;
        var gaps = 0L;
        foreach (var scene in variable.Series.Scenes)
        {
            for (var pixel = 0; pixel < scene.Length; pixel++)
            {
                gaps += sea[pixel] && !double.IsFinite(variable.Transform.Forward(scene[pixel])) ? 1 : 0;
            }
        }

        return gaps;
    }
}
