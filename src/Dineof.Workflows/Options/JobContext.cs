using Dineof.Formats.Places;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dineof.Workflows;

/// <summary>What a job takes from the program that runs it. None of it changes a result.</summary>
public sealed record JobContext
{
    /// <summary>Takes warnings as they arise, and what the job decides. Figures are properties of the events.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>Takes the share of the job that is done. It is called on the working threads.</summary>
    public IProgress<StageProgress>? Progress { get; init; }

    /// <summary>Stops the job, which then leaves no result but keeps any finished tiles.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Dates the outputs, and tells a daily job which day it is.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The bytes that the job may take. One that needs more is refused before it reads its values.</summary>
    public long Memory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>An empty folder that also gets a result which goes to a bucket, for a program that would otherwise fetch it back.</summary>
    public string? LocalCopy { get; init; }

    /// <summary>
    /// Turns an option's property, such as <c>InputOptions.Variable</c>, into what this program's users type. It serves warnings,
    /// reports and <see cref="Describe"/>.
    /// </summary>
    public Func<string, string> SpellOption { get; init; } = property => property;

    /// <summary>Why a job failed and what to do, in one or two sentences with no stack trace.</summary>
    public string Describe(Exception failure) => Spell(failure switch
    {
        InvalidInputException refusal => refusal.Remark,
        JobFailedException or RemoteException => failure.Message,
        OperationCanceledException => "Stopped on request, before the work was done.",
        OutOfMemoryException => Remark.Of($"The memory ran out. {Advice.ToSaveMemory}"),
        IOException or UnauthorizedAccessException =>
            $"{failure.Message.TrimEnd('.')}. Check the free space and the permissions there, then run again.",
        AggregateException { InnerException: { } inner } => Describe(inner),
        _ => $"A fault in Dineof: {failure.GetType().Name}: {failure.Message.TrimEnd('.')}.",
    });

    internal string Spell(Remark remark) => remark.Spelled(SpellOption);
}
