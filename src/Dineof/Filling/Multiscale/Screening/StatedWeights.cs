using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// Weighs observations by their <see cref="FillVariable.StatedErrors"/>. The noise of a variable's better observations is learnt from the
/// series, so only the excess over theirs counts. An observation with such an excess is drawn towards what the witnesses say of it, as
/// two estimates are combined by their variances.
/// </summary>
internal sealed class StatedWeights
{
    private const int SampleSize = 10_000;

    private readonly PackedField _field;
    private readonly uint[][] _judged;

    /// <summary>For each variable, the lower quartile of its stated errors.</summary>
    private readonly float[] _usual;

    private StatedWeights(PackedField field, uint[][] judged)
    {
        _field = field;
        _judged = judged;
        _usual = [.. field.Parts.Select(LowerQuartile)];
    }

    /// <summary>Null where no error is stated.</summary>
    public static StatedWeights? Of(PackedField field, uint[][] judged) =>
        field.Parts.Any(part => part.Variable.StatedErrors is not null) ? new(field, judged) : null;

    /// <summary>Writes, for a segment, by how much each stated variance exceeds the usual one, in packed units.</summary>
    public void ReadExcess(int scene, Segments.Segment at, Span<float> into)
    {
        into.Clear();
        foreach (var pixel in new SetBits(_judged[scene], at.Start, at.Length))
        {
            var index = _field.PartAt(pixel);
            var stated = _field.Parts[index].StatedError(scene, pixel);
            into[pixel - at.Start] = stated > _usual[index] ? (stated * stated) - (_usual[index] * _usual[index]) : 0;
        }
    }

    /// <summary>The values that the fit takes for a scene's noisy observations. It uses up the misses.</summary>
    public Excerpt Weigh(SceneMaps maps)
    {
        // A mean size is this share of a Gaussian's standard deviation.
        const float SizeOfGaussian = 0.8f;
        Span<float> excess = stackalloc float[Segments.Longest];
        var noisy = new uint[_judged[maps.Scene].Length];
        foreach (var at in new Segments(0, _field.Width))
        {
            ReadExcess(maps.Scene, at, excess);
            Masked.MarkAbove(excess[..at.Length], 0, _judged[maps.Scene], at.Start, noisy);
            foreach (var pixel in new SetBits(noisy, at.Start, at.Length))
            {
                var ofWitnesses = maps.Size[pixel] / SizeOfGaussian;
                var pull = excess[pixel - at.Start] / (excess[pixel - at.Start] + (ofWitnesses * ofWitnesses));
                maps.Miss[pixel] = _field.Values[maps.Scene][pixel] - (pull * maps.Miss[pixel]);
            }
        }

        return Excerpt.OfObserved(maps.Miss, noisy);
    }

    private float LowerQuartile(FieldPart part)
    {
        var stride = (int)((long)part.Count * _field.Count / SampleSize) | 1;
        List<float> sample = [];
        for (var place = 0L; part.Variable.StatedErrors is not null && place < (long)part.Count * _field.Count; place += stride)
        {
            var (scene, pixel) = ((int)(place / part.Count), part.Start + (int)(place % part.Count));
            if (_judged[scene].Has(pixel) && part.StatedError(scene, pixel) is > 0 and var stated)
            {
                sample.Add(stated);
            }
        }

        return sample.Count == 0 ? float.PositiveInfinity : Ranks.Select(sample.ToArray(), sample.Count / 4);
    }
}
