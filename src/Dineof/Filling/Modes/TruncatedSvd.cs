using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Kernels;

namespace Dineof.Filling.Modes;

/// <summary>
/// The leading singular triplets of a matrix that an iteration keeps changing. V and S² are the eigenpairs of F XᵀX Fᵀ, followed by a
/// warm-started subspace that is a few vectors wider than the modes wanted; column j of U is X v scaled to unit length.
/// </summary>
internal sealed class TruncatedSvd
{
    private readonly float[][] _scenes;
    private readonly TemporalFilter _filter;
    private readonly Workers _workers;
    private readonly ResidentPanels? _resident;
    private readonly double[] _series;

    /// <summary>
    /// s / |X v| for each mode: 1 without a filter. A pass learns |X v| only after it has used the modes, so each round takes the
    /// ratio from the round before, which is exact at convergence and spares a second pass.
    /// </summary>
    private readonly double[] _gains;

    private Subspace _subspace;
    private FusedPass _pass;
    private WeightMatrix _toLoadings;
    private WeightMatrix _toScenes;

    public TruncatedSvd(float[][] scenes, TemporalFilter filter, int modes, Workers workers, ResidentPanels? resident = null)
    {
        _scenes = scenes;
        _filter = filter;
        _workers = workers;
        _resident = resident;
        _series = new double[scenes.Length];
        _gains = new double[scenes.Length];
        _toLoadings = new(modes, scenes.Length);
        _toScenes = new(scenes.Length, modes);
        _subspace = new(scenes.Length, SizeFor(modes), null);
        _pass = new(scenes, scenes[0].Length, _subspace.Size, workers, resident);
    }

    public int Modes => _toLoadings.Outputs;

    /// <summary>The SVD of the fitted scenes among some arrays of the field's shape.</summary>
    public static TruncatedSvd OfFitted(
        FillContext context, float[][] scenes, int modes, double filterAlpha, ResidentPanels? resident = null)
    {
        var filter = new TemporalFilter(context.FittedDays, filterAlpha, context.Options.FilterSteps);
        return new(context.OfFitted(scenes), filter, modes, context.Workers, resident);
    }

    /// <summary>The arithmetic of one <see cref="Round"/>, for the given number of pixels.</summary>
    public double FlopsPerRound(int pixels) => 4.0 * pixels * _scenes.Length * (Modes + _subspace.Size);

    /// <summary>An eigenvalue, of a mode or of one of the next few; 0 beyond the matrix's order.</summary>
    public double Eigenvalue(int j) => j < _subspace.Size ? _subspace.Values[j] : 0;

    public double[] TemporalMode(int j) => [.. _subspace.Vectors[j]];

    /// <summary>Changes the number of modes, and keeps what is known of them.</summary>
    /// <param name="modes">How many.</param>
    /// <param name="width">If given, the temporal modes come from only so many of each scene's first values.</param>
    public void Resize(int modes, int? width = null)
    {
        _toLoadings = new(modes, _scenes.Length);
        _toScenes = new(_scenes.Length, modes);
        width ??= _scenes[0].Length;
        if (SizeFor(modes) != _subspace.Size || width != _pass.Width)
        {
            _subspace = new(_scenes.Length, SizeFor(modes), _subspace);
            _pass = new(_scenes, width.Value, _subspace.Size, _workers, _resident);
        }
    }

    /// <summary>Follows the matrix into other arrays.</summary>
    public void MoveTo(float[][] scenes) => scenes.CopyTo(_scenes, 0);

    /// <summary>Catches up with the matrix as it is, without changing it.</summary>
    public void Settle(int passes)
    {
        var isExactAtOnce = _subspace.Size == _scenes.Length;
        for (var pass = 0; pass < (isExactAtOnce ? 1 : passes); pass++)
        {
            SetProbes();
            _pass.Run();
            Step();
        }
    }

    /// <summary>Puts U S Vᵀ into the gaps, moves the modes on, and returns the sum of the squared changes.</summary>
    public double Round()
    {
        for (var j = 0; j < Modes; j++)
        {
            var vector = _subspace.Vectors[j];
            var gain = Gain(j);
            _toLoadings.Set(j, vector);
            for (var t = 0; t < vector.Length; t++)
            {
                _toScenes[t, j] = (float)(gain * vector[t]);
            }
        }

        SetProbes();
        _pass.Run(_toLoadings, _toScenes);
        for (var j = 0; j < Modes; j++)
        {
            _gains[j] = _pass.SquaredLoading(j) > 0 ? Math.Sqrt(_subspace.Values[j] / _pass.SquaredLoading(j)) : 0;
        }

        Step();
        return _pass.SquaredChange;
    }

    /// <summary>U, S and V of the matrix as it is. The largest element of each spatial mode is made positive.</summary>
    public (float[][] Spatial, double[] Singular, double[][] Temporal) Triplets()
    {
        double[][] temporal = [.. Enumerable.Range(0, Modes).Select(TemporalMode)];
        float[][] spatial = [.. temporal.Select(_ => new float[_scenes[0].Length])];
        SceneProducts.Combine(temporal, _scenes, spatial, _workers);
        _workers.For(Modes, (j, _) =>
        {
            var length = Math.Sqrt(SceneProducts.Dot(spatial[j], spatial[j]));
            var sign = TensorPrimitives.MaxMagnitude<float>(spatial[j]) < 0 ? -1 : 1;
            TensorPrimitives.Multiply(spatial[j], length > 0 ? (float)(sign / length) : 0, spatial[j]);
            TensorPrimitives.Multiply<double>(temporal[j], sign, temporal[j]);
        });
        return (spatial, [.. _subspace.Values.Take(Modes).Select(Math.Sqrt)], temporal);
    }

    /// <summary>
    /// How many vectors to follow. Spare ones speed up the convergence of the last mode: four where the matrix changes much between
    /// passes, and two in the many small rounds on resident panels. The count is rounded up to the kernels' blocks, which is free.
    /// </summary>
    private int SizeFor(int modes)
    {
        if (_resident is null)
        {
            return Math.Min(_scenes.Length, Panel.PadRows(modes + 4));
        }

        // A subspace of all the scenes is exact, which is worth one more block.
        var size = PanelProducts.PadRight(modes + 2);
        return size + InnerKernel.RightRows < _scenes.Length ? size : _scenes.Length;
    }

    private double Gain(int j)
    {
        if (_filter.IsOff)
        {
            return 1;
        }

        if (_gains[j] > 0)
        {
            return _gains[j];
        }

        // For a mode in its first round: the ratio that it would have if it were also an eigenvector of the filter.
        _subspace.Vectors[j].CopyTo(_series, 0);
        _filter.ApplyTransposed(_series);
        return TensorPrimitives.Norm<double>(_series);
    }

    private void SetProbes()
    {
        for (var j = 0; j < _subspace.Size; j++)
        {
            _subspace.Vectors[j].CopyTo(_series, 0);
            _filter.ApplyTransposed(_series);
            _pass.Probes.Set(j, _series);
        }
    }

    private void Step()
    {
        for (var j = 0; j < _subspace.Size; j++)
        {
            _pass.Image(j).CopyTo(_subspace.Images[j]);
            _filter.Apply(_subspace.Images[j]);
        }

        _subspace.Step();
    }
}
