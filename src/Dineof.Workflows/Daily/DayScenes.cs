using Dineof.Formats.Model;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>The sound scenes that an intake found for one published day.</summary>
internal sealed class DayScenes
{
    /// <summary>Begins the names of further variables and of the ice. No sensor's name has a space.</summary>
    public const string Further = "with ";

    /// <summary>Lists a product's source files, one a line.</summary>
    public const string FilesAttribute = "dineof_source_files";

    private readonly List<Arrival> _arrivals = [];

    /// <summary>How many each source has.</summary>
    public Dictionary<string, int> Counts { get; } = [];

    /// <summary>Changes with their values.</summary>
    public string Content { get; private set; } = "";

    /// <summary>The names of their files, one a line.</summary>
    public string Files => string.Join('\n', Stored.Select(scene => scene.Path).Distinct().Select(NameOf));

    /// <summary>What saw them, as far as their files say, in the attributes of ACDD.</summary>
    public Attributes Instruments => Attributes.Empty
        .With("instrument", Listed(instrument => instrument.Name))
        .With("platform", Listed(instrument => instrument.Platform));

    /// <summary>Asked for only when the day is written, and so after all have been added.</summary>
    private List<SceneInfo> Stored =>
        field ??= [.. _arrivals.SelectMany(arrival => arrival.Stored).SelectMany(scene => scene.Duplicates.Prepend(scene))];

    public void Add(string source, Arrival arrival)
    {
        Counts[source] = Counts.GetValueOrDefault(source) + arrival.Scenes;
        Content = Digest.Of(Content, source, arrival.Values);
        _arrivals.Add(arrival);
    }

    /// <summary>Only the last name, as the rest is a folder of this machine, or an address that may hold a password or be signed.</summary>
    internal static string NameOf(string path)
    {
        var isAddress = path.Contains("://", StringComparison.Ordinal);
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(isAddress ? path.Split('?')[0] : path));
        return name.ReplaceLineEndings(" ");
    }

    private string? Listed(Func<Instrument, string?> names)
    {
        var each = Stored.Select(scene => names(scene.Instrument)).OfType<string>()
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        return string.Join(", ", each.Distinct(StringComparer.OrdinalIgnoreCase)) is { Length: > 0 } all ? all : null;
    }
}
