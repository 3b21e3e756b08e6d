using Dineof.Formats.Places;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>Finds the files that belong to the same scene as a given one, by their names. It lists each folder once.</summary>
internal sealed class SiblingFiles
{
    private readonly Dictionary<string, ILookup<SceneName, string>> _folders = [];

    /// <summary>The most alike first, each with the words of its name that tell its layer.</summary>
    public IEnumerable<(string Path, string Layer, bool IsDated)> Beside(string path)
    {
        var folder = Address.Parent(path) ?? "";
        if (!_folders.TryGetValue(folder, out var scenes))
        {
            _folders[folder] = scenes = Folders.List(folder, onSkipped: _ => { })
                .Where(entry => !entry.IsFolder && !InputList.IsOther(entry.Path)).Select(entry => Path.GetFileName(entry.Path))
                .Order(StringComparer.Ordinal).ToLookup(SceneOf);
        }

        var name = Path.GetFileName(path);
        var scene = SceneOf(name);
        var isDated = scene.Time is not null || FileTimes.InFolderName(path) is not null;
        return scenes[scene]
            .Where(other => other != name && Path.GetExtension(other).Equals(Path.GetExtension(name), StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(other => Words(other).Intersect(Words(name)).Count())
            .Select(other => (Address.Join(folder, other), FolderLayers.LayerOf(other, beside: name), isDated));
    }

    private static string[] Words(string name) => name.Split(['_', '.', '-', ' '], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Scenes without a date are told by their number.</summary>
    private static SceneName SceneOf(string name)
    {
        var time = DateText.Find(name) ?? DateText.FindLoose(name);
        var number = time is null ? Words(name).LastOrDefault(word => word.All(char.IsAsciiDigit)) : null;
        return new(time, number, LayerNames.TileIn(name), SatelliteNames.InPath(name));
    }

    private sealed record SceneName(DateTime? Time, string? Number, string? Tile, string? Satellite);
}
