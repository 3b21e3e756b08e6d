using System.Buffers;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>The quality, bias and surface rules that apply to a variable: the user's, its products', and those of its CF flags.</summary>
internal sealed class ProductScreen
{
    /// <summary>The attribute in which ESA's SNAP says which pixels count.</summary>
    public const string ValidPixels = "valid_pixel_expression";

    private readonly NetCdfFile _file;
    private readonly StoredVariable _main;
    private readonly SceneDimensions _dimensions;
    private readonly ReadOptions _options;
    private readonly List<(SceneVariable Layer, LayerRule Rule)> _rules = [];

    /// <summary>The layers whose meaning is settled. The first to speak of a layer decides.</summary>
    private readonly HashSet<StoredVariable> _settled = [];

    private SceneVariable? _bias;

    public ProductScreen(
        NetCdfFile file, StoredVariable main, SceneDimensions dimensions, IEnumerable<Product> products, ReadOptions options)
    {
        (_file, _main, _dimensions, _options) = (file, main, dimensions, options);
        if (options.Purpose is ReadPurpose.Overlay or ReadPurpose.Quality)
        {
            return;
        }

        AddUsersRules();
        var standardName = main.Attributes.Text("standard_name");
        foreach (var product in products.Where(product => product.Covers(main.Name, standardName)))
        {
            AddLevels(product);
            AddGrades(product);
            AddMasked(product);
            AddBias(product);
            AddSurface(product);
        }

        AddValidPixels();
        AddAncillaryFlags();
        AddClouds();
    }

    public bool IsEmpty => _rules.Count == 0 && _bias is null;

    /// <summary>True where a layer grades the pixels, even if every grade is kept.</summary>
    public bool IsGraded { get; private set; }

    public bool HasBias { get; private set; }

    /// <summary>The product's land flag, where it covers every pixel.</summary>
    public (SceneVariable Flags, FlagTest IsLand)? Land { get; private set; }

    /// <summary>The layers of the user's rules that are in this file.</summary>
    public List<string> AppliedLayers { get; } = [];

    /// <summary>Each product's quality layers, where this file has none of them on the variable's grid.</summary>
    public List<GradedLayer[]> WantedLayers { get; } = [];

    public List<Remark> Decoding { get; } = [];

    public List<Remark> Doubts { get; } = [];

    private int Level => _options.QualityLevel;

    public void Apply(int scene, PixelWindow window, Span<float> values, Losses? losses)
    {
        if (IsEmpty)
        {
            return;
        }

        var buffer = ArrayPool<float>.Shared.Rent(values.Length);
        var read = buffer.AsSpan(0, values.Length);
        SceneVariable? last = null;
        using var wide = new Rented<double>(_rules.Exists(each => each.Layer.HasWideFlags) ? values.Length : 0);
        foreach (var (layer, rule) in _rules)
        {
            if (layer != last && layer.HasWideFlags)
            {
                layer.ReadWideFlags(scene, window, wide.Span);
            }
            else if (layer != last)
            {
                layer.Read(scene, window, read);
            }

            last = layer;
            if (layer.HasWideFlags)
            {
                Screening.Apply<double>(rule, values, wide.Span, _file.Path, _options, losses);
            }
            else
            {
                Screening.Apply<float>(rule, values, read, _file.Path, _options, losses);
            }
        }

        _bias?.Read(scene, window, read);
        for (var i = 0; _bias is not null && i < values.Length; i++)
        {
            values[i] -= float.IsNaN(read[i]) ? 0 : read[i];
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    private SceneVariable? Layer(string? name) =>
        name is null ? null : SceneVariable.On(_file.FindNear(_main, name.Replace("*", _main.Name, StringComparison.Ordinal)), _dimensions);

    /// <summary>AppEEARS puts the resolution before the names of the layers.</summary>
    private SceneVariable? QualityLayer(string name)
    {
        var layer = Layer(name) ?? Layer(_file.Variables.FirstOrDefault(other => VariableNames.EndsIn(other.Name, name))?.Name);
        return layer?.DecodedBy(DeclaredGaps.ForQuality(layer.Variable.Unpacking));
    }

    private void AddUsersRules()
    {
        foreach (var rule in _options.QualityRules)
        {
            if (QualityLayer(rule.Layer) is { } layer)
            {
                IsGraded = true;
                _settled.Add(layer.Variable);
                AppliedLayers.Add(rule.Layer);
                Add(layer, rule.ToRule(_file.Path, layer.Variable.Attributes));
            }
        }
    }

    private void AddLevels(Product product)
    {
        // MODIS's temperature at 4 micrometres has levels of its own.
        var suffix = _main.Name.EndsWith("_4um", StringComparison.Ordinal) ? "_4um" : "";
        if (product.Quality is not { } scale || (Layer(scale.Variable + suffix) ?? Layer(scale.Variable)) is not { } layer)
        {
            return;
        }

        IsGraded = true;
        if (_settled.Add(layer.Variable) && Level > 0)
        {
            Add(layer, LayerRules.OfQuality(layer.Variable.Name, scale, Level));
        }
    }

    private void AddGrades(Product product)
    {
        var known = product.LayersOf(_main.Name).ToList();
        foreach (var grades in known)
        {
            if (QualityLayer(grades.Name) is { } layer)
            {
                // What the file says of its flags comes before the table, as the versions of a product differ.
                AddGrades(layer, FlagGrades.Of(layer.Variable.Name, layer.Variable.Attributes) ?? grades);
                return;
            }
        }

        WantedLayers.Add([.. known]);
    }

    private void AddGrades(SceneVariable layer, GradedLayer grades)
    {
        IsGraded = true;
        if (_settled.Add(layer.Variable) && grades.ToRule(Level) is { } rule)
        {
            Add(layer, rule);
        }
    }

    private void AddMasked(Product product)
    {
        if (product.Masked is { } masked && QualityLayer(masked.Variable) is { } layer)
        {
            IsGraded = true;
            if (_settled.Add(layer.Variable) && Level > 0 && masked.ToRule(layer.Variable.Attributes) is { } rule)
            {
                Add(layer, rule);
            }
        }
    }

    private void AddBias(Product product)
    {
        if (!product.MainVariables.Contains(_main.Name) || Layer(product.Bias) is not { } bias)
        {
            return;
        }

        var name = bias.Variable.Name;
        HasBias = true;
        _bias = _options.SubtractBias ? bias : null;
        _bias?.Variable.RequireReadable();
        Decoding.Add(
            _bias is null ? Remark.Of($"{name} is not subtracted; {OptionNames.SubtractBias} subtracts it.") : $"{name} is subtracted.");
    }

    private void AddSurface(Product product)
    {
        if (product.Flags is not { } flags || Layer(flags.Variable) is not { } layer)
        {
            return;
        }

        _settled.Add(layer.Variable);
        if (flags.IsComplete)
        {
            // Without flag meanings this may be a user's own mask of the same name, in which 0 is land.
            Land = (layer, FlagMeanings.Land(layer.Variable.Attributes) ?? new(flags.Land, [0]) { Unless = flags.Water });
        }
        else if (!_options.IgnoresOwnMask)
        {
            Add(layer, LayerRules.OfLand(layer.Variable, flags));
        }

        if (!_options.KeepIce)
        {
            Add(layer, LayerRules.OfIce(layer.Variable, flags));
        }
    }

    private void AddAncillaryFlags()
    {
        var names = _main.Attributes.Text("ancillary_variables")?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) ?? [];
        foreach (var layer in names.Select(QualityLayer).OfType<SceneVariable>().Where(layer => !_settled.Contains(layer.Variable)))
        {
            var (name, attributes) = (layer.Variable.Name, layer.Variable.Attributes);
            if (CloudLayers.IsNamed(name))
            {
                continue;
            }

            if (FlagGrades.Of(name, attributes) is { } grades)
            {
                AddGrades(layer, grades);
            }
            else if (VariableNames.IsQuality(name) && !FlagMeanings.Each(attributes).Any() && Level > 0 && !IsGraded
                && _options.Asks(LayerRule.Unexplained(name, "grades the values, but does not say how", $"{name}=0")) is { } question)
            {
                Add(layer, question);
            }
        }
    }

    private void AddValidPixels()
    {
        if (_main.Attributes.Text(ValidPixels) is not { } text || string.IsNullOrWhiteSpace(text) || Level == 0)
        {
            return;
        }

        var conditions = PixelExpression.Read(text, name => Layer(name)?.Variable.Attributes);
        if (conditions is null && !PixelExpression.Names(text).Any(name => name != _main.Name && Layer(name) is not null))
        {
            Decoding.Add($"The layers that its {ValidPixels} names were not kept, so it is taken as applied.");
        }
        else if (conditions is null && _options.QualityRules.Count == 0)
        {
            Doubts.Add(
                $"its {ValidPixels}, '{text}', cannot be applied. State what to keep with {OptionNames.QualityRules}, "
                + $"or keep all with {OptionNames.MinQuality} 0.");
        }

        var cause = new GapCause($"the {ValidPixels}", $"{OptionNames.MinQuality} 0 keeps everything.");
        foreach (var ofLayer in (conditions ?? []).GroupBy(condition => condition.Layer))
        {
            if (QualityLayer(ofLayer.Key) is { } layer && _settled.Add(layer.Variable))
            {
                IsGraded = true;
                Add(layer, new(flag => !ofLayer.All(condition => condition.Holds(flag)), $"Pixels are kept where {text}.", cause));
            }
        }
    }

    /// <summary>Any layer that is named for clouds; and where nothing else grades the pixels, any that has a flag for them.</summary>
    private void AddClouds()
    {
        var looksAtFlags = !IsGraded;
        var others = _file.Variables.Where(other => other != _main && !_settled.Contains(other) && !CloudLayers.IsNamed(_main.Name))
            .Where(other => CloudLayers.IsNamed(other.Name) || (looksAtFlags && IsOfFlags(other)))
            .Where(other => !_options.IsOverlay(new(_file.Path, other.Name)));
        foreach (var layer in others.Select(other => QualityLayer(other.FullName)).OfType<SceneVariable>().ToList())
        {
            if (_options.Asks(CloudLayers.RuleOf(layer.Variable.Name, layer.Variable.Attributes, Level)) is { } rule)
            {
                IsGraded |= rule.Question is null;
                Add(layer, rule);
            }
        }

        // The codes among another quantity's values say nothing of this one.
        static bool IsOfFlags(StoredVariable other) =>
            !DeclaredGaps.IsMeasurement(other.Name, other.Attributes, isPacked: other.Attributes["scale_factor"] is not null);
    }

    private void Add(SceneVariable layer, LayerRule rule)
    {
        layer.Variable.RequireReadable();
        Decoding.Add(rule.Decoding);
        _rules.Add((layer, rule));
    }
}
