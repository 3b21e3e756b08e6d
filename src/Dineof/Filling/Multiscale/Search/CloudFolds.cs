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

    /// <summary>More scenes steady the weights further. Up to so many are clouded, while all folds hold at most so many values.</summary>
    private const double ScenesIfCheap = 100, CheapValues = 18e6;

    private const int MostFolds = 9;

    /// <summary>One large scene has clouds enough. Its folds hold about so many values in all, and there are at least so many.</summary>
    private const double ValuesOfShort = 1.5e6, FewestOfShort = 2;

    private readonly BorrowedClouds _clouds = new(context.Field, context.Fitted, context.Options.Seed) { MovesOwnGaps = context.IsShort };

    /// <summary>The number of folds that the correction and the errors are learnt from.</summary>
    public int ForLearning { get; } = context.IsShort
        ? (int)Math.Clamp(Math.Round(ValuesOfShort / context.Field.SeaPixels / context.Field.Count), FewestOfShort, MostFolds)
        : Count(context.Fitted.Length, context.Field.Count, context.WholeSeaPixels, context.IsSample);

    /// <summary>Half as many, and at most three, choose the ladder, which is one number and costs the most rounds.</summary>
    public int ForLadder => context.IsShort ? 1 : Math.Min(3, (ForLearning + 1) / 2);

    /// <summary>A sample sees fewer of each scene's clouds, so it gets one more fold, unless the series is long.</summary>
    public static int Count(int fittedScenes, int scenes, int seaPixels, bool isSample)
    {
        var cloudedPerFold = CloudedShare * fittedScenes;
        var needed = Math.Round(ScenesNeeded / cloudedPerFold);
        var affordable = Math.Min(ScenesIfCheap / cloudedPerFold, CheapValues / scenes / seaPixels);
        var folds = (int)Math.Clamp(Math.Max(needed, affordable), 1, MostFolds);
        return isSample && cloudedPerFold < ScenesIfCheap ? folds + 1 : folds;
    }

    /// <summary>The next fold. No other may be hidden meanwhile.</summary>
    public Holdout Draw() => _clouds.Draw(CloudedShare, MostHidden, emptiesSomeScenes: !context.IsShort);
}
