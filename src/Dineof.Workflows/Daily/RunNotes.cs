using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>What one run has to say in its status, beyond the figures of its analyses.</summary>
internal sealed class RunNotes(DailyJob job, JobContext context)
{
    private readonly SortedDictionary<string, string> _skipped = new(StringComparer.Ordinal);
    private readonly List<string> _warnings = [];

    public IReadOnlyList<SkippedFile> Skipped => [.. _skipped.Select(file => new SkippedFile(file.Key, file.Value))];

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Files of somebody else that lie where a product should go. The run fails for them once it has done the rest.</summary>
    public List<string> InTheWay { get; } = [];

    /// <summary>The days that were asked for, but stay as they are because they are final.</summary>
    public List<DateOnly> Final { get; } = [];

    /// <summary>Any thread may call it.</summary>
    public void Skip(InvalidInputException refusal)
    {
        var file = refusal.Path ?? job.Input.Paths[0];
        var cause = context.Spell(refusal.Cause);
        lock (_skipped)
        {
            if (_skipped.TryAdd(file, cause))
            {
                context.Logger.LogWarning("Skipped {File}: {Cause}", file, cause);
            }
        }
    }

    public void Warn(Remark warning)
    {
        var text = context.Spell(warning);
        if (!_warnings.Contains(text))
        {
            _warnings.Add(text);
            context.Logger.LogWarning("{Warning}", text);
        }
    }
}
