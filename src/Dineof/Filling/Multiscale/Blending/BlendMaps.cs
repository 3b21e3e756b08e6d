using Dineof.Filling.Multiscale.Extension;

namespace Dineof.Filling.Multiscale.Blending;

/// <summary>One worker's packed maps of one scene: one for each term, one for each predictor, and one to spare.</summary>
internal sealed class BlendMaps
{
    public BlendMaps(Extender extender, int width)
    {
        Extender = extender;
        Terms = [.. AllTerms.Select(_ => new float[width])];
        Predictors = [.. AllPredictors.Select(_ => new float[width])];
        Spare = new float[width];
    }

    /// <summary>For a further scene, whose turn comes later. Only what <see cref="NeighbourMaps"/> writes is its own.</summary>
    public BlendMaps(BlendMaps shared)
    {
        Extender = shared.Extender;
        Spare = shared.Spare;
        Terms = [.. shared.Terms];
        Predictors = [.. shared.Predictors];
        Predictors[(int)ErrorPredictor.SupportInTime] = new float[Spare.Length];
        foreach (var term in NeighbourMaps.Terms)
        {
            Terms[(int)term] = new float[Spare.Length];
        }
    }

    public static BlendTerm[] AllTerms { get; } = Enum.GetValues<BlendTerm>();

    public static ErrorPredictor[] AllPredictors { get; } = Enum.GetValues<ErrorPredictor>();

    /// <summary>The worker's solver.</summary>
    public Extender Extender { get; }

    /// <summary>In the order of <see cref="AllTerms"/>.</summary>
    public float[][] Terms { get; }

    /// <summary>In the order of <see cref="AllPredictors"/>.</summary>
    public float[][] Predictors { get; }

    public float[] Spare { get; }

    public float[] this[BlendTerm term] => Terms[(int)term];

    public float[] this[ErrorPredictor predictor] => Predictors[(int)predictor];
}
