using Dineof.Filling.Context;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>How many folds of borrowed clouds the search uses, and their draws. The numbers are judgements.</summary>
internal sealed class CloudFolds(FillContext context)
{
    /// <summary>Each fold lays clouds on this share of the scenes, and hides at most that share of a scene's observations.</summary>
    private const double CloudedShare = 0.33, MostHidden = 0.99;

    /// <summary>Folds are drawn until about this many scenes have been clouded.</summary>
    private const int ScenesNeeded = 48;

    private const int MostFolds = 9;

    /// <summary>In a long series, one fold clouds so many scenes.</summary>
    private const int ManyScenes = 100;

    private readonly BorrowedClouds _clouds = new(context.Field, context.Fitted, context.Options.Seed);

    /// <summary>The number of folds that the correction and the errors are learnt from.</summary>
    public int ForLearning { get; } = Count(context.Fitted.Length, context.IsSample);

    /// <summary>A sample sees fewer of each scene's clouds, so it gets one more fold, unless the series is long.</summary>
    public static int Count(int fittedScenes, bool isSample)
    {
        var cloudedPerFold = CloudedShare * fittedScenes;
        var folds = (int)Math.Clamp(Math.Round(ScenesNeeded / cloudedPerFold), 1, MostFolds);
        return isSample && cloudedPerFold < ManyScenes ? folds + 1 : folds;
    }

    /// <summary>The next fold. No other may be hidden meanwhile.</summary>
    public Holdout Draw() => _clouds.Draw(CloudedShare, MostHidden, emptiesSomeScenes: true);
}
