using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>
/// Sets the gaps to P + G in a rough round, where G has one value for each block of 4 by 4 pixels. That spares the sweeps on the two
/// finest levels, which are nearly all of them. Nor is the prediction P ever stored: while a panel of it is in cache, it goes into the
/// gaps, and what it misses at the observations is summed for the blocks. Scenes go in batches, one in each lane of a vector.
/// </summary>
internal sealed class RoughFill : IGapFill
{
    private const int Lanes = Extender.Lanes, SegmentPixels = LaneCopy.SegmentPixels;

    /// <summary>So many nodes of the level between pixels and blocks make a block.</summary>
    private const float Quarters = 4;

    private readonly Domain _domain;
    private readonly PackedField _field;
    private readonly PyramidLevel[][] _pyramids;
    private readonly BlockRuns _runs;

    /// <summary>For each batch: what P misses in each run, and for each variable the observations in each block.</summary>
    private readonly Vector256<float>[][] _misses;
    private readonly Vector256<float>[][][] _counts;

    /// <summary>For the pixels that are observed now.</summary>
    public RoughFill(Domain domain)
    {
        _domain = domain;
        _field = domain.Field;
        _pyramids = domain.Pyramids;
        _runs = domain.Runs;
        var batches = (_field.Count + Lanes - 1) / Lanes;
        _misses = domain.Workers.Map(batches, _ => GC.AllocateArray<Vector256<float>>(_runs.Count, pinned: true));
        _counts = domain.Workers.Map(batches, CountObservations);
    }

    /// <summary>The gaps go on beyond P + G by this share of their change.</summary>
    public float Overshoot { get; set; }

    /// <summary>Moves the gaps to the prediction, and leaves in its place what it misses at the observations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeRow(int scene, int start, Span<float> prediction)
    {
        var row = prediction.Vectors();
        var values = _field.Values[scene].AsSpan(start, prediction.Length).Vectors()[..row.Length];
        var observed = _field.Observed[scene];
        var overshoot = new Vector<float>(Overshoot);
        for (var i = 0; i < row.Length; i++)
        {
            var seen = observed.Lanes(start + (i * Vector<float>.Count));
            var value = values[i];
            var estimate = row[i];
            var miss = value - estimate;
            row[i] = miss & seen;
            values[i] = Vector.ConditionalSelect(seen, value, estimate - (miss * overshoot));
        }
    }

    public void TakePanel(Panel rows, int start, int length)
    {
        for (var batch = 0; batch < _misses.Length; batch++)
        {
            SumRuns(batch, rows.From(batch * Lanes), rows.Stride, start, length);
        }
    }

    public void Extend() => _domain.Workers.For(_misses.Length, (batch, worker) =>
    {
        for (var variable = 0; variable < _pyramids.Length; variable++)
        {
            var extension = Blocks(variable) > 0 ? Solve(batch, variable, _domain.ExtenderOf(worker).Coarse) : [];
            AddToGaps(batch, _field.Parts[variable], extension);
        }
    });

    private int ScenesIn(int batch) => Math.Min(Lanes, _field.Count - (batch * Lanes));

    private int Blocks(int variable) => _pyramids[variable].Length > BlockRuns.Depth ? _pyramids[variable][BlockRuns.Depth].Count : 0;

    private Vector256<float>[][] CountObservations(int batch)
    {
        Span<float> ones = stackalloc float[SegmentPixels];
        Span<float> rows = stackalloc float[Lanes * SegmentPixels];
        ones.Fill(1);
        for (var start = 0; start < _field.Width; start += SegmentPixels)
        {
            var length = Math.Min(SegmentPixels, _field.Width - start);
            for (var lane = 0; lane < ScenesIn(batch); lane++)
            {
                Masked.KeepObserved(ones[..length], _field.Observed[(batch * Lanes) + lane], start, rows[(lane * SegmentPixels)..]);
            }

            SumRuns(batch, rows, SegmentPixels, start, length);
        }

        var counts = new Vector256<float>[_pyramids.Length][];
        for (var variable = 0; variable < counts.Length; variable++)
        {
            counts[variable] = new Vector256<float>[Blocks(variable)];
            SumBlocks(batch, variable, counts[variable]);
        }

        return counts;
    }

    /// <summary>Sums a batch's rows, which begin <paramref name="stride"/> apart, over each run of some pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumRuns(int batch, Span<float> rows, int stride, int start, int length)
    {
        Span<Vector256<float>> segment = stackalloc Vector256<float>[SegmentPixels];
        for (var done = 0; done < length; done += SegmentPixels)
        {
            var pixels = segment[..Math.Min(SegmentPixels, length - done)];
            Transpose.Run(rows[done..], stride, MemoryMarshal.Cast<Vector256<float>, float>(pixels), Lanes, pixels.Length);
            _runs.Sum(pixels, start + done, _misses[batch]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumBlocks(int batch, int variable, Span<Vector256<float>> into)
    {
        var runs = _runs.Within(_field.Parts[variable].Start, _field.Parts[variable].Length);
        var places = _runs.Places.AsSpan(runs);
        var sums = _misses[batch].AsSpan(runs);
        for (var run = 0; run < places.Length; run++)
        {
            if (places[run] != BlockRuns.Nowhere)
            {
                into[places[run]] += sums[run];
            }
        }
    }

    /// <summary>Each block gets the weight that the level below would pass on to it, were its observations spread evenly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Vector256<float>> Solve(int batch, int variable, CoarseLevels solver)
    {
        var blocks = solver[BlockRuns.Depth];
        var counts = _counts[batch][variable];
        var weights = blocks.Weights;
        var rightSides = blocks.RightSides[..counts.Length];
        rightSides.Clear();
        SumBlocks(batch, variable, rightSides);

        var ofPixel = ExtensionProblem.TightWeight * CoarseLevels.Passed(Vector256.Create(ExtensionProblem.TightWeight));
        for (var place = 0; place < counts.Length; place++)
        {
            var each = ofPixel * CoarseLevels.Passed(counts[place] * ofPixel * (1 / Quarters));
            weights[place] = counts[place] * each;
            rightSides[place] *= each;
        }

        var fading = Vector256.Create(1 / (ExtensionProblem.UsualLength * ExtensionProblem.UsualLength));
        solver.Solve(_pyramids[variable], BlockRuns.Depth, fading);
        return blocks.Solution;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToGaps(int batch, FieldPart part, Span<Vector256<float>> extension)
    {
        Span<Vector256<float>> pixels = stackalloc Vector256<float>[SegmentPixels];
        Span<float> rows = stackalloc float[Lanes * SegmentPixels];
        for (var done = 0; done < part.Length; done += SegmentPixels)
        {
            var start = part.Start + done;
            var length = Math.Min(SegmentPixels, part.Length - done);
            _runs.Spread(extension, 1 + Overshoot, start, pixels[..length]);
            Transpose.Run(MemoryMarshal.Cast<Vector256<float>, float>(pixels), rows, length, Lanes);
            for (var lane = 0; lane < ScenesIn(batch); lane++)
            {
                var scene = (batch * Lanes) + lane;
                var values = _field.Values[scene].AsSpan(start, length);
                Panel.Prefetch(_field.Values[scene], start + (2 * SegmentPixels), length);
                Masked.FillGapsWithSum(values, values, rows.Slice(lane * length, length), _field.Observed[scene], start);
            }
        }

        for (var lane = 0; lane < ScenesIn(batch); lane++)
        {
            part.Of(_field.Values[(batch * Lanes) + lane])[part.Count..].Clear();
        }
    }
}
