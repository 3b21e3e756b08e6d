namespace Dineof.Reports;

/// <summary>What every report says about the run that made it. All text is plain, and is escaped by the report.</summary>
/// <param name="Version">The program's version.</param>
/// <param name="Created">When, in UTC.</param>
/// <param name="Inputs">The inputs as the user named them.</param>
internal sealed record RunInfo(string Version, DateTime Created, IReadOnlyList<string> Inputs)
{
    /// <summary>What the user should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Further rows for the table that ends the page, such as settings.</summary>
    public IReadOnlyList<(string Label, string Value)> Facts { get; init; } = [];
}
