namespace Dineof.Filling;

/// <summary>The filled variables, and how they were arrived at.</summary>
public sealed class FillResult
{
    internal FillResult(
        IReadOnlyList<FilledSeries> variables, FillModel model, IReadOnlyList<CvPoint> cvCurve, IReadOnlyList<string> warnings)
    {
        Variables = variables;
        Model = model;
        CvCurve = cvCurve;
        Warnings = warnings;
    }

    /// <summary>One result for each variable given, in the same order.</summary>
    public IReadOnlyList<FilledSeries> Variables { get; private set; }

    /// <summary>The number of modes kept.</summary>
    public int Modes => Model.Modes.Count;

    /// <summary>The error at the withheld pixels for each mode count tried.</summary>
    public IReadOnlyList<CvPoint> CvCurve { get; }

    /// <summary>What the user should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; private set; }

    internal FillModel Model { get; private set; }

    /// <summary>What cross-validation and the defaults chose besides the mode count, by snake_case name, for people to read.</summary>
    internal IReadOnlyDictionary<string, double> Chosen { get; init; } = new Dictionary<string, double>();

    /// <summary>The scenes that were too cloudy to take part in the modes.</summary>
    internal IReadOnlyList<int> UnconstrainedScenes { get; init; } = [];

    /// <summary>
    /// Classic method: each withheld observation and its estimate at the best mode count, less the mean, in the units of
    /// <see cref="CvCurve"/>.
    /// </summary>
    internal (float[] Observed, float[] Estimated) WithheldValues { get; init; } = ([], []);

    /// <summary>Classic method: the RMS change in the gaps, over the data's standard deviation, in each round of the last pass.</summary>
    internal IReadOnlyList<double> LastPassChanges { get; init; } = [];

    /// <summary>
    /// After an update: how badly the newest scenes fit the model, as a ratio to its error at withheld pixels. Otherwise 1.
    /// </summary>
    internal double Drift { get; init; } = 1;

    /// <summary>The same result with another first variable.</summary>
    internal FillResult WithMain(FilledSeries main) => With([main, .. Variables.Skip(1)], Model, Warnings);

    /// <summary>The same fit with other variables.</summary>
    internal FillResult With(IReadOnlyList<FilledSeries> variables, FillModel model, IReadOnlyList<string> warnings)
    {
        var copy = (FillResult)MemberwiseClone();
        (copy.Variables, copy.Model, copy.Warnings) = (variables, model, warnings);
        return copy;
    }
}
