using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Dineof.Workflows;

/// <summary>
/// One option, as data. Its flag, its variable, its Python keyword, its help and its place in summaries, plans and fingerprints all
/// follow from this row. Its default is that of the property which it sets.
/// </summary>
/// <param name="Key">In lower case, with hyphens between words. Stored plans hold it, so it never changes.</param>
/// <param name="Form">How its value is typed.</param>
/// <param name="Scope">What it can change, and where it has no use.</param>
/// <param name="Help">One or two sentences. Another option is mentioned by its key, between backticks.</param>
internal sealed record OptionRow(string Key, ValueForm Form, OptionScope Scope, string Help)
{
    /// <summary>The record that has its property: a job, or a part of one such as <see cref="InputOptions"/>.</summary>
    public required Type Owner { get; init; }

    /// <summary>What the library's messages call it, such as <c>FillOptions.MaxModes</c>.</summary>
    public required string Property { get; init; }

    /// <summary>Takes the value from an owner.</summary>
    public required Func<object, object?> Get { get; init; }

    /// <summary>Gives a copy of an owner, with the value that some texts stand for.</summary>
    public required Func<object, IReadOnlyList<string>, object> Set { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Leaves it out of the recorded settings at its default. A new option needs this, or unfinished tiles are lost.</summary>
    public bool IsOmittedAtDefault { get; init; }

    /// <summary>Leaves it out of fingerprints, which take in what the files hold: a path can be spelled in many ways.</summary>
    public bool CountsByContent { get; init; }

    /// <summary>For a hole in a <see cref="Remark"/>.</summary>
    public OptionName Name => new(Property);

    /// <summary>Makes a row. Where <paramref name="get"/> is more than a property, set <see cref="Property"/> too.</summary>
    public static OptionRow Row<TOwner, TValue>(
        string key,
        ValueForm<TValue> form,
        OptionScope scope,
        string help,
        Func<TOwner, TValue> get,
        Func<TOwner, TValue, TOwner> set,
        [CallerArgumentExpression(nameof(get))] string getText = "")
        where TOwner : class => new(key, form, scope, help)
        {
            Owner = typeof(TOwner),
            Property = $"{typeof(TOwner).Name}.{getText.Split('.', 2)[^1]}",
            Get = owner => get((TOwner)owner),
            Set = (owner, texts) => set((TOwner)owner, form.Parse(texts)),
        };

    /// <summary>True where its scope is, or has, any of these.</summary>
    public bool IsIn(OptionScope scopes) => (Scope & scopes) != 0;

    /// <summary>The value as a settings file holds it. Null where there is none.</summary>
    public JsonNode? Recorded(object owner) => Form.Record(Get(owner));

    /// <summary>Refuses a number that a program has set outside the range which users may type.</summary>
    public void RequireInRange(object owner)
    {
        if (Form.Range is var (least, most) && Get(owner) is { } given)
        {
            var value = Convert.ToDouble(given, CultureInfo.InvariantCulture);
            Require.That(value >= least && value <= most, $"{Name} must be from {least} to {most}, not {value}.");
        }
    }
}
