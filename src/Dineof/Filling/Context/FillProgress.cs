namespace Dineof.Filling.Context;

/// <summary>
/// Tells how far one fill has come. A stage's share is its work, in fits of the whole field. That of the search lies between a tenth of
/// a fit and nine, so fixed shares would not do. The figures are rounded from timings.
/// </summary>
internal sealed class FillProgress(IProgress<StageProgress>? listener)
{
    /// <summary>A fill that is given its settings has no search.</summary>
    private readonly Dictionary<FillStage, double> _work = new()
    {
        [FillStage.Screening] = 0.4,
        [FillStage.Ladder] = 0,
        [FillStage.CloudFolds] = 0,
        [FillStage.OutageFolds] = 0,
        [FillStage.Rounds] = 0.3,
        [FillStage.Correction] = 0.2,
        [FillStage.Kriging] = 0.15,
        [FillStage.Analysis] = 0.05,
        [FillStage.Errors] = 0.3,
    };

    private StageProgress _reached = new("preparing", 0);

    /// <summary>The words for one step of a mode search.</summary>
    public static string Trying(int modes) => modes == 1 ? "trying 1 mode" : $"trying {modes} modes";

    /// <param name="cloudFolds">How many the search will fit.</param>
    /// <param name="seaShare">The share of the sea that it searches.</param>
    /// <param name="triesOutages">Whether it has folds of outages too.</param>
    public void PlanSearch(int cloudFolds, double seaShare, bool triesOutages)
    {
        _work[FillStage.Ladder] = 0.25 * seaShare;
        _work[FillStage.CloudFolds] = 0.45 * cloudFolds * seaShare;
        _work[FillStage.OutageFolds] = triesOutages ? 0.6 * seaShare : 0;
    }

    /// <summary>Reports that a share of a stage is done.</summary>
    public void Report(FillStage stage, string words, double done = 0) =>
        Report(words, (_work.Where(other => other.Key < stage).Sum(other => other.Value) + (done * _work[stage])) / _work.Values.Sum());

    /// <summary>Reports a fraction of the whole fill. It never goes backwards.</summary>
    public void Report(string words, double fraction)
    {
        _reached = new(words, Math.Max(_reached.Fraction, fraction));
        listener?.Report(_reached);
    }

    public void ReportReleasedMemory() => listener?.Report(_reached with { ReleasedMemory = true });
}
