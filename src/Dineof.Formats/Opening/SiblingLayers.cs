using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>
/// Finds the quality layers that a file's own reader cannot apply. A sibling's name has the layer in place of the variable, or added.
/// </summary>
internal sealed class SiblingLayers(ReadOptions options)
{
    private readonly Dictionary<(string Folder, string Layer), List<NamePattern>> _named = [];

    public static ReadOptions Reading { get; } = new() { Purpose = ReadPurpose.Quality };

    public List<SiblingLayer> Find(InputSpec spec, SceneFileHeader header)
    {
        var found = new List<SiblingLayer>();
        foreach (var rule in options.QualityRules.Where(rule => !header.AppliedLayers.Contains(rule.Layer)))
        {
            var located = Locate(spec, header, rule.Layer);
            if (located is null && options.RulesAreOptional)
            {
                continue;
            }

            var sibling = located ?? throw Refusal.Of(
                spec.Path,
                $"there is no layer '{rule.Layer}' in it, or in a file named like it. Add it, or change {OptionNames.QualityRules}.");
            found.Add(new(sibling, rule.ToRule(sibling.Path, Check(sibling, spec, header))) { UsersLayer = rule.Layer });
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
        return Named(folder, layer).Where(pattern => pattern.Before + pattern.After <= name.Length)
            .Select(pattern => $"{name[..pattern.Before]}{pattern.Middle}{name[^pattern.After..]}")
            .Where(sibling => sibling != name && DateText.Find(sibling) == DateText.Find(name))
            .Select(sibling => new InputSpec(Path.Combine(folder, sibling), Variable: null))
            .FirstOrDefault(sibling => File.Exists(sibling.Path));
    }

    /// <summary>How the folder's files that have the layer in their names are named.</summary>
    private List<NamePattern> Named(string folder, string layer)
    {
        if (!_named.TryGetValue((folder, layer), out var named))
        {
            var names = Folders.List(folder is "" ? "." : folder, onSkipped: _ => { }).Select(entry => Path.GetFileName(entry.Path));
            var patterns =
                from name in names.Order(StringComparer.Ordinal)
                let at = name.IndexOf(layer, StringComparison.Ordinal)
                where at >= 0 && VariableNames.IsIn(name, layer) && !InputList.IsOther(name)
                let start = Math.Max(at - 1, 0)
                let end = Math.Min(at + layer.Length + 1, name.Length)
                select new NamePattern(start, name[start..end], name.Length - end);
            _named[(folder, layer)] = named = [.. patterns.Distinct()];
        }

        return named;
    }

    /// <summary>The layer with a separator on either side, between so many of the first and last characters of a scene's name.</summary>
    private sealed record NamePattern(int Before, string Middle, int After);
}
