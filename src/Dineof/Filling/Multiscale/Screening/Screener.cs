using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// Finds the observations that the others contradict, and sets them aside before any fit. The first pass hears no witness from a
/// cloud's edge, where missed cloud mostly lies. Each later one judges all observations again, by those that the last one trusted.
/// </summary>
internal sealed class Screener
{
    /// <summary>With two passes, leaks cost 2% more. With five they cost 2% less.</summary>
    private const int Passes = 3;

    /// <summary>
    /// An observation is set aside from this share of the threshold on. Its neighbours can stand in for a good one, while a bad one
    /// colours a whole cloud, so it takes less doubt to set one aside than to flag it.
    /// </summary>
    private const double DoubtShare = 0.75;

    /// <summary>
    /// A station has no neighbours to speak against it, and its peaks are often real. So only a score from this on sets it aside.
    /// </summary>
    private const float WildAtStations = 30;

    private readonly Domain _domain;
    private readonly PackedField _field;

    /// <summary>For each scene: all that was observed, what of that is judged, and what of that lies at a cloud's edge.</summary>
    private readonly uint[][] _given, _judged, _edges;

    /// <summary>The pixels that the user withholds. They are judged, but say nothing of the others.</summary>
    private readonly uint[][] _withheld;
    private readonly OutlierScores _scores;
    private readonly Excerpt?[] _weighted;

    private Screener(Domain domain)
    {
        _domain = domain;
        _field = domain.Field;
        _given = Array.ConvertAll(_field.Observed, mask => mask.ToArray());
        _judged = domain.Workers.Map(_field.Count, _field.TrulyObserved);
        _edges = CloudEdges.Of(domain, _judged);
        _withheld = ChosenPixels.OfUser(_field);
        _scores = new(_field, Options.Threshold, domain.Workers);
        _weighted = new Excerpt?[_field.Count];
    }

    private OutlierOptions Options => _domain.Context.Options.Outliers;

    /// <summary>A threshold that goes with other weights is meant for the published tests.</summary>
    private float Doubt => (float)(DoubtShare * (Options.HasOwnWeights ? new OutlierOptions().Threshold : Options.Threshold));

    /// <summary>Afterwards the observations that were set aside are gaps in the field.</summary>
    public static Screened Run(Domain domain)
    {
        var field = domain.Field;
        var repeats = RepeatedScenes.Of(field);
        var screener = new Screener(domain);
        var doubted = screener.Judge(repeats);

        var setAside = new Holdout(field, Array.ConvertAll(doubted, Bits.Numbers));
        setAside.Hide();
        domain.Context.ChooseFittedAgain();

        int[] judged = [.. Enumerable.Range(0, field.Count).Except(repeats)];
        double Count(Func<int, uint[]> mask) => judged.Sum(scene => (long)mask(scene).CountSet(0, field.Width));
        var unflagged = Count(scene => doubted[scene].Except(screener._scores.Outliers[scene]));
        var share = unflagged / Math.Max(1, unflagged + Count(scene => field.Observed[scene]));
        return new(screener._given, setAside, screener._scores, screener._weighted, repeats.Count, share);
    }

    /// <summary>Returns the masks of the doubted observations, and leaves the field as it was.</summary>
    private uint[][] Judge(HashSet<int> repeats)
    {
        var doubted = _field.NewMasks();
        var priors = Array.ConvertAll([.. _field.Parts], part => new CloudPrior(part, _edges));
        var weights = StatedWeights.Of(_field, _judged);
        uint[][] confirming = [.. _judged.Select((mask, scene) => mask.Except(repeats.Contains(scene) ? mask : _withheld[scene]))];
        for (var pass = 1; pass <= Passes; pass++)
        {
            HideFromField(scene => repeats.Contains(scene) ? _judged[scene] : doubted[scene].Or(_withheld[scene]));
            var heard = _domain.Workers.Map(_field.Count, scene => _field.TrulyObserved(scene));
            var witnesses = new Witnesses(_domain, pass == 1 ? [.. heard.Zip(_edges, Bits.Except)] : heard);
            var isLast = pass == Passes;
            new Departures(_domain, witnesses, new(_field, witnesses, confirming), heard, weights).ForEachScene(maps =>
            {
                var scene = maps.Scene;
                foreach (var (part, prior) in _field.Parts.Zip(priors))
                {
                    prior.ToScores(scene, maps.Departure);
                    Masked.MarkAbove(part.Of(maps.Departure), DoubtAt(part), _judged[scene], part.Start, doubted[scene]);
                    if (isLast)
                    {
                        _scores.Write(scene, part, maps.Departure, part.Variable.IsGridded ? _judged[scene] : doubted[scene]);
                    }
                }

                _weighted[scene] = isLast ? weights?.Weigh(maps) : null;
            });
            Array.ForEach(priors, prior => prior.LearnLean());
        }

        HideFromField(_ => new uint[_given[0].Length]);
        return [.. doubted.Select((mask, scene) => repeats.Contains(scene) ? _judged[scene] : mask)];
    }

    private float DoubtAt(FieldPart part) => part.Variable.IsGridded ? Doubt : WildAtStations;

    /// <summary>Only the masks change, so the values can still be judged.</summary>
    private void HideFromField(Func<int, uint[]> hidden) =>
        _domain.Workers.For(_field.Count, (scene, _) => _given[scene].Except(hidden(scene)).CopyTo(_field.Observed[scene], 0));
}
