namespace Dineof.Tests;

/// <summary>Keeps what a computation reports, in order.</summary>
internal sealed class ProgressLog : IProgress<StageProgress>
{
    public List<StageProgress> Reports { get; } = [];

    public void Report(StageProgress value) => Reports.Add(value);
}
