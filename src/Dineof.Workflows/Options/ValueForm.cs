using System.Text.Json.Nodes;

namespace Dineof.Workflows;

/// <summary>How the value of an option is typed and recorded. <see cref="ValueForms"/> has the usual ones.</summary>
/// <param name="Name">What the help calls the value, such as <c>N</c> or <c>FILE#VAR</c>. A flag has none.</param>
internal abstract record ValueForm(string Name)
{
    public bool IsList { get; init; }

    /// <summary>The least and the greatest value of a number.</summary>
    public (double Least, double Most)? Range { get; init; }

    /// <summary>
    /// Checks one text that a user typed, and throws <see cref="FormatException"/> with a phrase that follows "must be". It may be
    /// stricter than the parser, which must also read whatever a program has put into a plan.
    /// </summary>
    public required Action<string> Check { get; init; }

    public abstract JsonNode? Record(object? value);
}

/// <summary>The form of a <typeparamref name="T"/>.</summary>
/// <param name="Name">What the help calls the value.</param>
/// <param name="Parse">Gets one text, or for a list several.</param>
/// <param name="Write">The inverse. Null leaves the option out of the record.</param>
internal sealed record ValueForm<T>(string Name, Func<IReadOnlyList<string>, T> Parse, Func<T, JsonNode?> Write) : ValueForm(Name)
{
    public override JsonNode? Record(object? value) => Write((T)value!);
}
