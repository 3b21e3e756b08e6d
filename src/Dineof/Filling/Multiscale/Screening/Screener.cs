using System.Numerics.Tensors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// Finds the observations that the others contradict, and sets them aside before any fit. Each pass judges all observations by those that
/// are above suspicion, the witnesses. At first every cloud's edge is suspect, as missed cloud mostly lies there, and later what the
/// last pass found to lie out.
/// </summary>
internal sealed class Screener
{
    /// <summary>With two passes, leaks cost 2% more. With five they cost 2% less.</summary>
    private const int Passes = 3;

    /// <summary>
    /// An observation is set aside from this share of the threshold on. Its neighbours can stand in for a good one, while a bad one
    /// colours a whole cloud, so it takes less doubt to set one aside than to flag it.
    /// </summary>
    private const double DoubtShare = 0.8;

    /// <summary>From this departure on, an observation is no witness in the next pass, so a small patch cannot vouch for itself.</summary>
    private const float Suspicion = 3.2f;

    /// <summary>
    /// A station has no neighbours to speak against it, and its peaks are often real. So only a score from this on sets it aside.
    /// </summary>
    private const float WildAtStations = 30;

    private readonly Domain _domain;
    private readonly PackedField _field;

    /// <summary>For each scene, all that was observed, and what of that is judged.</summary>
    private readonly uint[][] _given, _judged;

    /// <summary>What is judged, but says nothing of the others: what the user withholds, strangers, and repeated scenes.</summary>
    private readonly uint[][] _silent;

    /// <summary>What the last pass found: the observations that are no witnesses, and those that would be set aside.</summary>
    private readonly uint[][] _suspect, _doubted;

    private readonly CloudPrior[] _priors;
    private readonly float[] _familiarity;
    private readonly StatedWeights? _stated;
    private readonly OutlierScores _scores;
    private readonly Excerpt?[] _weighted;
    private readonly SceneMaps[]?[] _mapsOfWorkers;
    private Witnesses? _witnesses;

    private Screener(Domain domain, HashSet<int> repeats)
    {
        _domain = domain;
        _field = domain.Field;
        _given = Array.ConvertAll(_field.Observed, mask => mask.ToArray());
        _judged = domain.Workers.Map(_field.Count, scene => _field.TrulyObserved(scene).ToArray());
        (_familiarity, var strangers) = Familiarity.Of(_field, domain.Workers);
        var withheld = ChosenPixels.OfUser(_field);
        _silent = [.. _judged.Select((judged, scene) => repeats.Contains(scene) ? judged : withheld[scene].Or(strangers))];

        var edges = CloudEdges.Of(domain, _judged);
        _suspect = Array.ConvertAll(edges, mask => mask.ToArray());
        _doubted = _field.NewMasks();
        _priors = [.. _field.Parts.Select(part => new CloudPrior(part, edges))];
        _stated = StatedWeights.Of(_field, _judged);
        _scores = new(_field, Options.Threshold, domain.Workers);
        _weighted = new Excerpt?[_field.Count];
        _mapsOfWorkers = new SceneMaps[]?[domain.Workers.Count];
    }

    private OutlierOptions Options => _domain.Context.Options.Outliers;

    /// <summary>A threshold that goes with other weights is meant for the published tests. A low one must leave something to fit.</summary>
    private float Doubt =>
        (float)Math.Max(Suspicion, DoubtShare * (Options.HasOwnWeights ? new OutlierOptions().Threshold : Options.Threshold));

    /// <summary>Afterwards the observations that were set aside are gaps in the field.</summary>
    public static Screened Run(Domain domain)
    {
        var repeats = RepeatedScenes.Of(domain.Field);
        var screener = new Screener(domain, repeats);
        for (var pass = 1; pass <= Passes; pass++)
        {
            screener.Pass(isLast: pass == Passes);
        }

        return screener.SetAside(repeats);
    }

    /// <summary>Only the field's masks change, so every value can be judged again.</summary>
    private void Pass(bool isLast)
    {
        var heard = _domain.Workers.Map(_field.Count, scene =>
        {
            _given[scene].Except(_doubted[scene].Or(_silent[scene])).CopyTo(_field.Observed[scene], 0);
            return _field.TrulyObserved(scene).ToArray();
        });

        // By the last pass the levels and the usual changes have settled.
        uint[][] masks = [.. heard.Zip(_suspect, Bits.Except)];
        _witnesses = isLast && _witnesses is not null ? _witnesses with { Masks = masks } : new(_domain, masks, earlier: _witnesses);
        var confirmation = new Confirmation(_field, _witnesses, [.. _judged.Zip(_silent, Bits.Except)]);
        new Departures(_domain, _witnesses, confirmation, heard, _stated).ForEachScene(_mapsOfWorkers, maps => Judge(maps, isLast));
        Array.ForEach(_priors, prior => prior.LearnLean());
    }

    private void Judge(SceneMaps maps, bool isLast)
    {
        var (scene, scores) = (maps.Scene, maps.Departure);
        Span<float> sizes = stackalloc float[Segments.Longest];
        foreach (var (part, prior) in _field.Parts.Zip(_priors))
        {
            foreach (var at in part.Segments)
            {
                TensorPrimitives.Multiply(at.Of(scores), at.Of(_familiarity), at.Of(scores));
                TensorPrimitives.Abs(at.Of(scores), sizes);
                Masked.MarkAbove(sizes[..at.Length], Suspicion, _judged[scene], at.Start, _suspect[scene]);
            }

            prior.ToScores(scene, scores);
            var isGridded = part.Variable.IsGridded;
            Masked.MarkAbove(part.Of(scores), isGridded ? Doubt : WildAtStations, _judged[scene], part.Start, _doubted[scene]);
            if (isLast)
            {
                _scores.Write(scene, part, scores, isGridded ? _judged[scene] : _doubted[scene]);
            }
        }

        _weighted[scene] = isLast ? _stated?.Weigh(maps) : null;
    }

    private Screened SetAside(HashSet<int> repeats)
    {
        foreach (var (given, observed) in _given.Zip(_field.Observed))
        {
            given.CopyTo(observed, 0);
        }

        var masks = _doubted.Select((doubted, scene) => repeats.Contains(scene) ? _judged[scene] : doubted);
        var setAside = new Holdout(_field, [.. masks.Select(Bits.Numbers)]);
        setAside.Hide();
        _domain.Context.ChooseFittedAgain();

        int[] scenes = [.. Enumerable.Range(0, _field.Count).Except(repeats)];
        double Count(Func<int, uint[]> mask) => scenes.Sum(scene => (long)mask(scene).CountSet(0, _field.Width));
        var unflagged = Count(scene => _doubted[scene].Except(_scores.Outliers[scene]));
        var share = unflagged / Math.Max(1, unflagged + Count(scene => _field.Observed[scene]));
        return new(_given, setAside, _scores, _weighted, repeats.Count, share);
    }
}
