using Polly;
using Polly.Retry;

namespace Dineof.Formats.Places;

/// <summary>For the passing faults that the SDK leaves to its caller, and those of the web.</summary>
internal static class Retries
{
    /// <summary>Enough for a throttled bucket. The waits double, and come to about six seconds.</summary>
    public const int Most = 5;

    public static ResiliencePipeline After(Func<Exception?, bool> isPassing) => new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(isPassing(attempt.Outcome.Exception)),
            MaxRetryAttempts = Most,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(200),
            UseJitter = true,
        })
        .Build();
}
