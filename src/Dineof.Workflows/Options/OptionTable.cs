using System.Text.Json.Nodes;

namespace Dineof.Workflows;

/// <summary>The options of a job by their keys, for a program that takes them as text.</summary>
/// <typeparam name="TJob">The job.</typeparam>
public sealed class OptionTable<TJob>
    where TJob : class
{
    private readonly TJob _defaults;
    private readonly Dictionary<Type, Part> _parts = new() { [typeof(TJob)] = new(job => job, (_, job) => (TJob)job) };

    /// <param name="defaults">A job with no option set.</param>
    /// <param name="rows">In the order in which they are set and recorded. Two share a key where one text can set either property.</param>
    internal OptionTable(TJob defaults, IReadOnlyList<OptionRow> rows)
    {
        _defaults = defaults;
        Rows = rows;
    }

    /// <summary>The options, in the order in which outputs record them.</summary>
    public IReadOnlyList<JobOption> All =>
        field ??= [.. Rows.DistinctBy(row => row.Key).Select(row => new JobOption(row, () => Recorded(row, _defaults)))];

    internal IReadOnlyList<OptionRow> Rows { get; }

    /// <summary>The job that some settings describe.</summary>
    /// <param name="textsOf">Gives a key's value, or the items of its list. With none the option keeps its default.</param>
    /// <exception cref="FormatException">A value cannot be read. <see cref="JobOption.Check"/> tells beforehand.</exception>
    /// <exception cref="InvalidInputException">Lists that belong together do not match.</exception>
    public TJob ToJob(Func<string, IReadOnlyList<string>> textsOf)
    {
        var job = _defaults;
        foreach (var row in Rows)
        {
            if (textsOf(row.Key) is { Count: > 0 } texts)
            {
                var part = _parts[row.Owner];
                job = part.Set(job, row.Set(part.Get(job), texts));
            }
        }

        return job;
    }

    /// <summary>The key of a property that a message mentions, such as <c>InputOptions.Box</c>. Null where this job lacks it.</summary>
    public string? KeyOf(string property) => Rows.FirstOrDefault(row => row.Property == property)?.Key;

    /// <summary>Tells the table, as it is made, where the job keeps a record that some of the rows belong to.</summary>
    internal OptionTable<TJob> WithPart<TPart>(Func<TJob, TPart> get, Func<TJob, TPart, TJob> set)
        where TPart : class
    {
        _parts.Add(typeof(TPart), new(get, (job, part) => set(job, (TPart)part)));
        return this;
    }

    /// <summary>The options as outputs and plans record them, which is the form of the command's settings file.</summary>
    internal JsonObject Record(TJob job)
    {
        var record = new JsonObject();
        foreach (var row in Rows.Where(row => !row.IsOmittedAtDefault || IsChosen(row, job)))
        {
            if (Recorded(row, job) is { } value)
            {
                record[row.Key] = value;
            }
        }

        return record;
    }

    /// <summary>Those of some options that are not at their defaults.</summary>
    internal IReadOnlyList<Remark> Chosen(TJob job, params IEnumerable<OptionRow> rows) =>
        [.. rows.Where(row => IsChosen(row, job)).Select(row => Remark.Of($"{row.Name}"))];

    /// <summary>The options of a scope that are not at their defaults, so that a job which cannot honour them says so.</summary>
    internal IReadOnlyList<Remark> Chosen(TJob job, OptionScope scope) => Chosen(job, Rows.Where(row => row.IsIn(scope)));

    /// <summary>Refuses the first of some options that is out of its range.</summary>
    internal void RequireInRange(TJob job, IEnumerable<OptionRow> rows)
    {
        foreach (var row in rows)
        {
            row.RequireInRange(_parts[row.Owner].Get(job));
        }
    }

    private JsonNode? Recorded(OptionRow row, TJob job) => row.Recorded(_parts[row.Owner].Get(job));

    private bool IsChosen(OptionRow row, TJob job) => Recorded(row, job) is { } value && $"{value}" != $"{Recorded(row, _defaults)}";

    private sealed record Part(Func<TJob, object> Get, Func<TJob, object, TJob> Set);
}
