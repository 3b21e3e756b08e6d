using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>
/// Finds the quality layers that a file's own reader cannot apply. A sibling's name has the layer in place of the variable.
/// </summary>
internal sealed class SiblingLayers(ReadOptions options)
{
    private readonly Dictionary<(string Folder, string Layer), List<(int Before, int After)>> _named = [];

    public static ReadOptions Reading { get; } = new() { Purpose = ReadPurpose.Quality };

    public List<SiblingLayer> Find(InputSpec spec, SceneFileHeader header)
    {
        var found = new List<SiblingLayer>();
        foreach (var rule in options.QualityRules.Where(rule => !header.AppliedLayers.Contains(rule.Layer)))
        {
            var sibling = Locate(spec, header, rule.Layer) ?? throw Refusal.Of(
                spec.Path,
                $"there is no layer '{rule.Layer}' in it, or in a file named like it. Add it, or change {OptionNames.QualityRules}.");
            found.Add(new(sibling, rule.ToRule(sibling.Path, Check(sibling, spec, header))));
        }

        // A product's layers are alternatives, of which the first that was downloaded counts.
        var isUsers = header.WantedLayers.Any(layer => options.QualityRules.Any(rule => VariableNames.EndsIn(rule.Layer, layer.Name)));
        foreach (var layer in isUsers ? [] : header.WantedLayers)
        {
            if (layer.ToRule(options.MinQuality ?? QualityScale.DefaultLevel) is { } rule
                && Locate(spec, header, layer.Name) is { } sibling)
            {
                Check(sibling, spec, header);
                found.Add(new(sibling, rule));
                break;
            }
        }

        return found;
    }

    /// <summary>Returns the layer's attributes.</summary>
    private static Attributes Check(InputSpec sibling, InputSpec spec, SceneFileHeader header)
    {
        using var file = SceneFiles.Open(sibling, Reading).File;
        var own = file.ReadHeader();
        var (map, difference) = GridMatch.Find(header.Grid, own.Grid, GridMatch.SeriesTolerance);
        var problem = map is null ? difference
            : !map.IsIdentity ? "runs the other way"
            : own.Scenes != header.Scenes ? $"has {own.Scenes} scenes, not {header.Scenes}"
            : own.Scenes > 1 && own.Times is { } times && header.Times?.Days.SequenceEqual(times.Days) == false ? "has other dates"
            : null;
        return problem is null ? own.Attributes : throw Refusal.Of(
            sibling.Path, $"its quality layer {problem}, unlike the values in {Path.GetFileName(spec.Path)}. Download both again.");
    }

    private InputSpec? Locate(InputSpec spec, SceneFileHeader header, string layer)
    {
        if (header.OtherLayers.FirstOrDefault(other => VariableNames.EndsIn(other, layer)) is { } band)
        {
            return spec with { Variable = band };
        }

        var (folder, name) = (Path.GetDirectoryName(spec.Path) ?? "", Path.GetFileName(spec.Path));
        var date = DateText.Find(name);
        var siblings = Named(folder, layer).Where(alike => alike.Before + alike.After <= name.Length)
            .Select(alike => Path.Combine(folder, $"{name[..alike.Before]}{layer}{name[^alike.After..]}"));
        return siblings.Where(path => Path.GetFileName(path) != name && File.Exists(path) && DateText.Find(Path.GetFileName(path)) == date)
            .Select(path => new InputSpec(path, Variable: null)).FirstOrDefault();
    }

    /// <summary>The numbers of characters on either side of the layer, in the names of the folder's files that have it.</summary>
    private List<(int Before, int After)> Named(string folder, string layer)
    {
        if (!_named.TryGetValue((folder, layer), out var named))
        {
            var names = Folders.List(folder is "" ? "." : folder, onSkipped: _ => { }).Select(entry => Path.GetFileName(entry.Path));
            var places =
                from name in names
                let at = name.IndexOf(layer, StringComparison.Ordinal)
                where at >= 0
                select (at, name.Length - at - layer.Length);
            _named[(folder, layer)] = named = [.. places.Distinct().Order()];
        }

        return named;
    }
}
