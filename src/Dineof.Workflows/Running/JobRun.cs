using System.Globalization;
using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Formats.Places;
using Dineof.Formats.Writing;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Running;

/// <summary>One run of a job: its context, and the warnings and timings that it gathers for its outputs.</summary>
/// <param name="context">What the calling program provides.</param>
/// <param name="name">The job's name in the outputs' history.</param>
/// <param name="settings">The options in effect, as the outputs record them.</param>
/// <param name="inputs">The inputs as they were named.</param>
internal sealed class JobRun(JobContext context, string name, JsonObject settings, IReadOnlyList<string> inputs)
{
    private readonly List<string> _warnings = [];

    public JobContext Context => context;

    public ILogger Log => context.Logger;

    public CancellationToken Cancellation => context.Cancellation;

    public Timings Timings { get; } = new();

    public IReadOnlyList<string> Warnings => _warnings;

    public Provenance Provenance { get; } =
        new(About.Version, context.Clock.GetUtcNow().UtcDateTime, name, settings.ToJsonString(JsonStyle.OneLine), inputs);

    /// <summary>
    /// Every public way into the library passes here. The caller's culture is set aside, so that no file gets a decimal comma, and a
    /// failure in a parallel loop comes out as itself, and that of a bucket as a public exception.
    /// </summary>
    /// <param name="context">What the caller provides.</param>
    /// <param name="work">The job.</param>
    /// <param name="reads">Is given where files stay open from one call to the next.</param>
    public static T Enter<T>(JobContext? context, Func<JobContext, T> work, RemoteReads? reads = null)
    {
        var callersCulture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        context ??= new();
        using var remote = reads is null ? RemoteSession.Begin(context.Memory, context.Cancellation) : RemoteSession.Begin(reads);
        try
        {
            return work(context);
        }
        catch (Exception error) when (error is AggregateException or RemoteException)
        {
            var cause = (error as AggregateException)?.Flatten().InnerException ?? error;
            ExceptionDispatchInfo.Throw(
                cause is RemoteException failure ? failure.AsRefusal ?? (Exception)new JobFailedException(failure.Message) : cause);
            throw;
        }
        finally
        {
            CultureInfo.CurrentCulture = callersCulture;
        }
    }

    /// <summary>A step's share of the job's progress.</summary>
    public ProgressShare Share(double from, double to) => new(context.Progress, from, to);

    /// <summary>Logs a warning if it is new, and keeps it for the summary and the report.</summary>
    public void Warn(Remark warning)
    {
        var text = context.Spell(warning);
        if (!_warnings.Contains(text))
        {
            _warnings.Add(text);
            Log.LogWarning("{Warning}", text);
        }
    }

    public void Warn(IEnumerable<Remark> warnings)
    {
        foreach (var warning in warnings)
        {
            Warn(warning);
        }
    }

    public void Warn(IEnumerable<string> warnings) => Warn(warnings.Select(warning => (Remark)warning));

    /// <summary>Refuses a job that cannot fit, before its data is read, as the kernel would otherwise kill it without a word.</summary>
    public void RequireMemory(double bytes, string input, Remark advice)
    {
        if (bytes > context.Memory)
        {
            throw new InvalidInputException(
                RefusalKind.Memory,
                input,
                $"this needs about {Words.Bytes(bytes)} of memory, and {Words.Bytes(context.Memory)} is available. {advice}");
        }
    }
}
