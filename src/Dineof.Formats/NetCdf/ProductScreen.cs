using System.Buffers;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>The quality, bias and surface rules of a file's products, bound to its variables.</summary>
internal sealed class ProductScreen
{
    private readonly List<(SceneVariable Companion, Rule Apply)> _rules = [];

    public ProductScreen(
        NetCdfFile file, StoredVariable main, SceneDimensions dimensions, IEnumerable<Product> products, ReadOptions options)
    {
        SceneVariable? Companion(string? name) =>
            name is null ? null : SceneVariable.On(file.FindNear(main, name.Replace("*", main.Name, StringComparison.Ordinal)), dimensions);

        bool graded = false, corrected = false;
        foreach (var product in products.Where(product => product.MainVariables.Concat(product.Variants).Contains(main.Name)))
        {
            if (product.Quality is { } scale && Companion(scale.Variable) is { } quality)
            {
                AddQuality(quality, scale, options.MinQuality ?? QualityScale.DefaultLevel);
                graded = true;
            }

            if (product.MainVariables.Contains(main.Name) && Companion(product.Bias) is { } bias)
            {
                AddBias(bias, options.SubtractBias);
                corrected = true;
            }

            if (product.Flags is { } flags && Companion(flags.Variable) is { } surface)
            {
                AddSurface(surface, flags, options.KeepIce);
            }
        }

        if (options.MinQuality is not null && !graded)
        {
            Warnings.Add($"{OptionNames.MinQuality} has no effect: '{main.Name}' has no quality levels.");
        }

        if (options.SubtractBias && !corrected)
        {
            Warnings.Add($"{OptionNames.SubtractBias} has no effect: '{main.Name}' has no bias estimate.");
        }
    }

    private delegate void Rule(Span<float> values, ReadOnlySpan<float> companion);

    public bool IsEmpty => _rules.Count == 0;

    /// <summary>The product's land flag, where it covers every pixel.</summary>
    public (SceneVariable Flags, FlagTest IsLand)? Land { get; private set; }

    public List<Remark> Decoding { get; } = [];

    public List<Remark> Warnings { get; } = [];

    public void Apply(int scene, PixelWindow window, Span<float> values)
    {
        foreach (var (companion, apply) in _rules)
        {
            var buffer = ArrayPool<float>.Shared.Rent(values.Length);
            companion.Read(scene, window, buffer.AsSpan(0, values.Length));
            apply(values, buffer);
            ArrayPool<float>.Shared.Return(buffer);
        }
    }

    private void AddQuality(SceneVariable quality, QualityScale scale, int level)
    {
        var (bound, step) = (scale.ValueOf(level), scale.Step);
        Decoding.Add(
            $"Pixels are kept where {quality.Variable.Name} is {bound} or {(step > 0 ? "more" : "less")} "
            + $"({OptionNames.MinQuality} {level}).");
        if (level > 0)
        {
            AddGaps(quality, grade => !((grade - bound) * step >= 0));
        }
    }

    private void AddBias(SceneVariable bias, bool subtract)
    {
        var name = bias.Variable.Name;
        Decoding.Add(
            subtract ? $"{name} is subtracted." : Remark.Of($"{name} is not subtracted; {OptionNames.SubtractBias} subtracts it."));
        if (subtract)
        {
            Add(bias, (values, estimates) =>
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] -= float.IsNaN(estimates[i]) ? 0 : estimates[i];
                }
            });
        }
    }

    private void AddSurface(SceneVariable surface, SurfaceFlags flags, bool keepIce)
    {
        var attributes = surface.Variable.Attributes;
        var land = FlagMeanings.Find(attributes, "land") ?? new(flags.Land, []);
        var ice = keepIce ? new(0, []) : FlagMeanings.Find(attributes, "ice") ?? new(flags.Ice, []);
        if (flags.IsComplete)
        {
            // Without flag meanings this may be a user's own mask of the same name, in which 0 is land.
            Land = (surface, FlagMeanings.Land(attributes) ?? new(flags.Land, [0]));
            land = new(0, []);
        }

        if (!(flags.IsComplete && keepIce))
        {
            var what = flags.IsComplete ? "ice" : keepIce ? "land" : "land or ice";
            var unless = keepIce ? "" : Remark.Of($"; {OptionNames.KeepIce} keeps the ice");
            Decoding.Add($"Pixels that {surface.Variable.Name} flags as {what} become gaps{unless}.");
            AddGaps(surface, flag => land.Holds(flag) || ice.Holds(flag));
        }
    }

    private void AddGaps(SceneVariable companion, Func<float, bool> rejects) => Add(companion, (values, tested) =>
    {
        // Flags come in long runs, so the test is only repeated where they change.
        var (last, rejected) = (float.NaN, rejects(float.NaN));
        for (var i = 0; i < values.Length; i++)
        {
            if (!tested[i].Equals(last))
            {
                (last, rejected) = (tested[i], rejects(tested[i]));
            }

            values[i] = rejected ? float.NaN : values[i];
        }
    });

    private void Add(SceneVariable companion, Rule rule)
    {
        companion.Variable.RequireReadable();
        _rules.Add((companion, rule));
    }
}
