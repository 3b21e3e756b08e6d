using Dineof.Filling.Multiscale.Extension;

namespace Dineof.Filling.Multiscale.Blending;

/// <summary>One worker's packed maps of one scene: one for each term, one for each predictor, and one to spare.</summary>
internal sealed class BlendMaps(Extender extender, int width)
{
    public static BlendTerm[] AllTerms { get; } = Enum.GetValues<BlendTerm>();

    public static ErrorPredictor[] AllPredictors { get; } = Enum.GetValues<ErrorPredictor>();

    /// <summary>The worker's solver.</summary>
    public Extender Extender => extender;

    /// <summary>In the order of <see cref="AllTerms"/>.</summary>
    public float[][] Terms { get; } = [.. AllTerms.Select(_ => new float[width])];

    /// <summary>In the order of <see cref="AllPredictors"/>.</summary>
    public float[][] Predictors { get; } = [.. AllPredictors.Select(_ => new float[width])];

    public float[] Spare { get; } = new float[width];

    public float[] this[BlendTerm term] => Terms[(int)term];

    public float[] this[ErrorPredictor predictor] => Predictors[(int)predictor];
}
