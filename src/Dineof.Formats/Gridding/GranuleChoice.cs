using Dineof.Formats.Compositing;
using Dineof.Formats.Opening;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Gridding;

/// <summary>Keeps the granules that belong together, and of those the passes of the chosen period.</summary>
internal sealed class GranuleChoice(ReadOptions options, List<Remark> warnings)
{
    /// <summary>Those with the variable and the units of most, and dated unless they are a single map.</summary>
    public List<Granule> Alike(List<Granule> granules)
    {
        var usual = granules.GroupBy(granule => granule.Kind, ReferenceEqualityComparer.Instance).MaxBy(kind => kind.Count())?.First();
        return granules.FindAll(granule =>
        {
            var problem = usual is null ? null : Difference(granule, usual);
            problem ??= granule.Times is not { AreDates: true } && (granules.Count > 1 || granule.Shape.Scenes > 1)
                ? "no date was found in it or in its name. Leave it out, or put a date such as 20230401 in its name."
                : null;
            if (problem is not null)
            {
                (options.OnSkipped ?? (refusal => throw refusal))(Refusal.Of(granule.Path, problem));
            }

            return problem is null;
        });
    }

    /// <summary>A swath that was reprocessed, or downloaded twice, would count twice. The newer file stands for both.</summary>
    public List<Granule> WithoutRepeats(List<Granule> granules)
    {
        var repeats = granules.Where(granule => granule is { FixedGrid: null, Bounds: not null } && !options.MergeDuplicates)
            .GroupBy(granule => (granule.Passes[0].First, granule.Passes[0].Last, granule.Satellite, granule.Shape, granule.Bounds))
            .Where(same => same.Count() > 1).Select(same => same.OrderBy(granule => Place.FactsOf(granule.Path)?.Modified).ToList());
        var replaced = new HashSet<string>();
        foreach (var same in repeats)
        {
            foreach (var older in same.SkipLast(1))
            {
                var refusal = Refusal.Of(older.Path, $"it is the same swath as the newer {same[^1].Path}, and is left out.");
                (options.OnSkipped ?? (_ => warnings.AddRange(replaced.Count < 3 ? [refusal.Remark] : [])))(refusal);
                replaced.Add(older.Path);
            }
        }

        return granules.FindAll(granule => !replaced.Contains(granule.Path));
    }

    /// <summary>Oldest first.</summary>
    public List<(Granule Granule, int Scene)> InPeriod(List<Granule> granules)
    {
        var earliest = options.From is { } start ? Pass.Seconds(start) : double.NegativeInfinity;
        var latest = Pass.Until(options.To);
        return
        [
            .. from granule in granules
               from scene in granule.Passes.Index()
               where granule.Times is not { AreDates: true } || (scene.Item.Last >= earliest && scene.Item.First <= latest)
               orderby scene.Item.Time, Path.GetFileName(granule.Path)
               select (granule, scene.Index),
        ];
    }

    private string? Difference(Granule granule, Granule usual) =>
        FileAgreement.Difference(usual.Spec, usual.Kind, granule.Spec, granule.Kind, options) is { } difference
            ? $"it {difference}, unlike {Path.GetFileName(usual.Path)}. Leave it out, or convert it to match."
            : null;
}
