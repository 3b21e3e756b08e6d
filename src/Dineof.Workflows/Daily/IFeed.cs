using Dineof.Formats.Model;

namespace Dineof.Workflows.Daily;

/// <summary>What one source has sent, day by day. A scene counts as sound until reading it shows that it is not.</summary>
internal interface IFeed
{
    /// <summary>What the origins of products call it.</summary>
    string Name { get; }

    /// <summary>The days that have a sound scene.</summary>
    IEnumerable<DateOnly> Days { get; }

    /// <summary>The sound scenes of the whole window.</summary>
    IEnumerable<(string Path, DateTime Time)> Scenes { get; }

    /// <summary>Reads a day through, and returns what was sound.</summary>
    List<Arrival> Read(DateOnly day);
}

/// <summary>One scene, or the composite of several.</summary>
/// <param name="Time">Its time.</param>
/// <param name="Scenes">How many stored scenes make it.</param>
/// <param name="Stored">Those scenes. Going through them may open their files.</param>
/// <param name="Values">The fingerprint of its values.</param>
internal sealed record Arrival(DateTime? Time, int Scenes, IEnumerable<SceneInfo> Stored, string Values);
