using Dineof.Filling.Multiscale.Extension;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>One worker's packed maps of one scene: one for each term, one for each predictor, and one to spare.</summary>
internal sealed class CorrectionMaps
{
    private CorrectionMaps(Extender extender, float[][] terms, float[][] predictors, float[] spare)
    {
        Extender = extender;
        Terms = terms;
        Predictors = predictors;
        Spare = spare;
    }

    public static CorrectionTerm[] AllTerms { get; } = Enum.GetValues<CorrectionTerm>();

    public static ErrorPredictor[] AllPredictors { get; } = Enum.GetValues<ErrorPredictor>();

    /// <summary>The worker's solver.</summary>
    public Extender Extender { get; }

    /// <summary>In the order of <see cref="AllTerms"/>.</summary>
    public float[][] Terms { get; }

    /// <summary>In the order of <see cref="AllPredictors"/>.</summary>
    public float[][] Predictors { get; }

    public float[] Spare { get; }

    public float[] this[CorrectionTerm term] => Terms[(int)term];

    public float[] this[ErrorPredictor predictor] => Predictors[(int)predictor];

    /// <summary>How many maps <see cref="In"/> needs.</summary>
    public static int CountFor(int scenes) => AllTerms.Length + AllPredictors.Length + 1 + (scenes * (NeighbourMaps.Terms.Length + 1));

    /// <summary>
    /// For a few scenes that take turns. Each has its own maps for what <see cref="NeighbourMaps"/> writes, and they share the rest.
    /// </summary>
    public static CorrectionMaps[] In(float[][] room, int scenes, Extender extender)
    {
        var unused = new Queue<float[]>(room);
        var sharedTerms = Array.ConvertAll(AllTerms, _ => unused.Dequeue());
        var sharedPredictors = Array.ConvertAll(AllPredictors, _ => unused.Dequeue());
        var spare = unused.Dequeue();
        CorrectionMaps OfScene(int scene) => new(
            extender,
            Array.ConvertAll(AllTerms, term => NeighbourMaps.Terms.Contains(term) ? unused.Dequeue() : sharedTerms[(int)term]),
            Array.ConvertAll(AllPredictors, one => one == ErrorPredictor.SupportInTime ? unused.Dequeue() : sharedPredictors[(int)one]),
            spare);
        return [.. Enumerable.Range(0, scenes).Select(OfScene)];
    }
}
