namespace Dineof.Reports;

/// <summary>What a variable is called, and where its values lie.</summary>
/// <param name="Name">Its name in the files.</param>
/// <param name="Units">Its units as the files give them, if they do.</param>
/// <param name="Domain">Its grid, or its stations.</param>
internal sealed record ReportVariable(string Name, string? Units, Domain Domain)
{
    public string? LongName { get; init; }

    /// <summary>Where this is one level of a variable, that variable.</summary>
    public ReportVariable? Whole { get; init; }
}
