using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>The sound scenes that an intake found for one published day.</summary>
internal sealed class DayScenes
{
    /// <summary>Begins the names of further variables and of the ice. No sensor's name has a space.</summary>
    public const string Further = "with ";

    /// <summary>How many each source has.</summary>
    public Dictionary<string, int> Counts { get; } = [];

    /// <summary>Changes with their values.</summary>
    public string Content { get; private set; } = "";

    public void Add(string source, int scenes, string values)
    {
        Counts[source] = Counts.GetValueOrDefault(source) + scenes;
        Content = Digest.Of(Content, source, values);
    }
}
