using Dineof.Formats.Catalogue;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Finds the quality layers that a file's own reader cannot apply: the user's, the product's, and any that marks clouds.</summary>
internal sealed class SiblingLayers(ReadOptions options)
{
    private readonly SiblingFiles _files = new();

    /// <summary>How to read a layer of values that are read so.</summary>
    public static ReadOptions Reading(ReadOptions values) =>
        new() { Purpose = ReadPurpose.Quality, Level = values.Level, StacksAreLevels = values.StacksAreLevels };

    public List<SiblingLayer> Find(InputSpec spec, SceneFileHeader header)
    {
        List<SiblingLayer> found = [];
        if (options.Purpose is ReadPurpose.Overlay or ReadPurpose.Quality)
        {
            return found;
        }

        // The first to speak of a layer decides.
        HashSet<InputSpec> settled = [];
        void Add(InputSpec sibling, Func<Attributes, LayerRule?> rule, string? usersLayer = null)
        {
            if ((settled.Add(sibling) || usersLayer is not null) && Open(sibling, spec, header, rule) is { } layer)
            {
                found.Add(layer with { UsersLayer = usersLayer });
            }
        }

        foreach (var rule in options.QualityRules.Where(rule => !header.AppliedLayers.Contains(rule.Layer)))
        {
            if (Locate(spec, header, rule.Layer) is { } sibling)
            {
                Add(sibling, attributes => rule.ToRule(sibling.Path, attributes), rule.Layer);
            }
            else if (!options.RulesAreOptional)
            {
                throw Refusal.Of(
                    spec.Path,
                    $"there is no layer '{rule.Layer}' in it, or in a file named like it. Add it, or change {OptionNames.QualityRules}.");
            }
        }

        // A product's layers are alternatives, of which the first that was downloaded counts.
        foreach (var alternatives in header.WantedLayers.Where(layers => !layers.Any(IsUsers)))
        {
            foreach (var (layer, sibling) in Located(spec, header, alternatives).Take(1))
            {
                Add(sibling, _ => layer.ToRule(options.QualityLevel));
            }
        }

        foreach (var (name, sibling) in options.QualityLevel == 0 ? [] : CloudMasks(spec, header))
        {
            Add(sibling, attributes => options.Asks(CloudLayers.RuleOf(name, attributes, options.QualityLevel)));
        }

        return found;
    }

    private SiblingLayer? Open(InputSpec sibling, InputSpec spec, SceneFileHeader header, Func<Attributes, LayerRule?> toRule)
    {
        using var file = SceneFiles.Open(sibling, Reading(options)).File;
        var own = file.ReadHeader();
        if (toRule(own.Attributes) is not { } rule)
        {
            return null;
        }

        var (map, difference) = GridMatch.Find(header.Grid, own.Grid, GridMatch.SeriesTolerance);
        var isSameGrid = map?.IsIdentity == true;
        var cells = isSameGrid ? null : HoldingCells.Find(header.Grid, own.Grid);
        var problem = !isSameGrid && cells is null ? map is null ? difference : "runs the other way"
            : own.Scenes != header.Scenes ? $"has {own.Scenes} scenes, not {header.Scenes}"
            : own.Scenes > 1 && own.Times is { } times && header.Times?.Days.SequenceEqual(times.Days) == false ? "has other dates"
            : own.Levels is null ? null : LevelAxis.Difference(own.Levels, header.Levels);
        return problem is null ? new(sibling, rule, file.Shape) { Cells = cells } : throw Refusal.Of(
            sibling.Path,
            $"its quality layer {problem}, unlike the values in {Path.GetFileName(spec.Path)}. "
            + $"Download both again, or go without it with {OptionNames.MinQuality} 0.");
    }

    private bool IsUsers(GradedLayer layer) => options.QualityRules.Any(rule => VariableNames.EndsIn(rule.Layer, layer.Name));

    private IEnumerable<(GradedLayer, InputSpec)> Located(InputSpec spec, SceneFileHeader header, IEnumerable<GradedLayer> layers) =>
        from layer in layers let sibling = Locate(spec, header, layer.Name) where sibling is not null select (layer, sibling);

    private InputSpec? Locate(InputSpec spec, SceneFileHeader header, string layer) =>
        header.OtherLayers.FirstOrDefault(other => VariableNames.EndsIn(other, layer)) is { } band ? spec with { Variable = band }
        : _files.Beside(spec.Path).Where(file => VariableNames.IsIn(Path.GetFileName(file.Path), layer))
            .Select(file => new InputSpec(file.Path, Variable: null)).FirstOrDefault();

    /// <summary>None for a series that is itself of cloud masks.</summary>
    private IEnumerable<(string Name, InputSpec Spec)> CloudMasks(InputSpec spec, SceneFileHeader header)
    {
        var bands = header.OtherLayers.Where(CloudLayers.IsNamed).Select(band => (Name: band, Spec: spec with { Variable = band }));
        var files = _files.Beside(spec.Path).Where(file => file.IsDated && CloudLayers.IsNamed(file.Layer))
            .DistinctBy(file => file.Layer).Select(file => (Name: file.Layer, Spec: new InputSpec(file.Path, Variable: null)));
        return CloudLayers.IsNamed(header.Variable) ? [] : bands.Concat(files).Where(mask => !options.IsOverlay(mask.Spec));
    }
}
