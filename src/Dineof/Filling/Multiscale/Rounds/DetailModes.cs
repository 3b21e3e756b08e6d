using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>
/// The low-rank part R of a round. The temporal modes come from the truncated SVD of the field's fine detail, and the loadings from the
/// whole field. A scene's broad anomalies are few independent numbers, and the extension carries them anyway; its detail is
/// thousands, and tells which other scenes it resembles. Saved modes join the scenes as further columns, standing for the past.
/// </summary>
internal sealed class DetailModes
{
    /// <summary>This factor on the diagonal keeps a projection solvable where two modes have the same detail.</summary>
    private const double Ridge = 1.001;

    private readonly Domain _domain;
    private readonly float[]? _savedMean;

    /// <summary>The saved modes times their singular values, which have the covariance of the scenes that they came from.</summary>
    private readonly float[][] _past;
    private readonly float[][] _pastDetails;
    private readonly float[] _mean;
    private readonly List<float[]> _loadings = [];

    /// <summary>That of the present round.</summary>
    private DetailFilter _filter;
    private TruncatedSvd? _svd;

    public DetailModes(Domain domain, PackedModes? saved)
    {
        _domain = domain;
        _savedMean = saved?.Mean;
        _filter = domain.WholeDetail;
        _mean = new float[domain.Field.Width];
        _past = [.. saved?.Spatial.Select((mode, j) => Array.ConvertAll(mode, value => value * (float)saved.Singular[j])) ?? []];
        _pastDetails = DetailsOf(_past);
    }

    /// <summary>
    /// The modes of the field as it is, and how to make their loadings and pixel means, which are not yet written.
    /// The loadings of the call before are overwritten.
    /// </summary>
    /// <param name="count">How many.</param>
    /// <param name="isRough">Whether a part of a large sea will do for the temporal modes, as later rounds refine them.</param>
    public (LowRank Modes, LoadingSums Loadings) Fit(int count, bool isRough)
    {
        _filter = isRough ? _domain.ThinnedDetail : _domain.WholeDetail;
        var context = _domain.Context;

        // The pixel means change little from round to round, so those of the round before serve the detail. Each round renews them.
        var mean = _savedMean ?? (_svd is null ? context.MeanOfFitted(_mean) : _mean);
        using var details = context.RentScenes();
        var svd = Decompose(details.All, mean, count);
        double[][] temporal = [.. Enumerable.Range(0, count).Select(svd.TemporalMode)];

        // Mode j is shrunk by 1 - λ(k+1)/λ(j), which takes the first mode left out as the level of the noise.
        var noise = svd.Eigenvalue(count);
        double[] gains = [.. Enumerable.Range(0, count).Select(svd.Eigenvalue).Select(value => value > 0 ? 1 - (noise / value) : 0)];

        var scenes = _domain.Field.Count;
        var result = new LowRank(_mean, Loadings(count), new double[scenes][], new double[scenes]);
        foreach (var (index, scene) in context.Fitted.Index())
        {
            result.Amplitudes[scene] = [.. temporal.Select((mode, j) => gains[j] * mode[index])];
            result.Leverages[scene] = temporal.Select((mode, j) => gains[j] * mode[index] * mode[index]).Sum();
        }

        // In a new fit, weights that add up to zero leave the pixel means out.
        var weights = _savedMean is null ? Array.ConvertAll(temporal, Centred) : temporal;
        Project(result, weights, details.All, context.Unfitted);
        return (result, Sums(weights));
    }

    private static double[] Centred(double[] mode)
    {
        var mean = mode.Average();
        return Array.ConvertAll(mode, weight => weight - mean);
    }

    /// <summary>Writes each scene's detail, and brings the SVD up to date with it.</summary>
    private TruncatedSvd Decompose(float[][] details, float[] mean, int count)
    {
        var context = _domain.Context;
        context.Workers.For(details.Length, _filter.NewScratch, (scene, sums) =>
            _filter.Apply(_domain.Field.Values[scene], mean, details[scene], sums));

        // The field changes little from round to round, so one pass keeps up with it. A random start needs two.
        var passes = _svd is null ? 2 : 1;

        // Saved modes have no times, so no temporal filter can run across them.
        _svd ??= _savedMean is null
            ? TruncatedSvd.OfFitted(context, details, count, context.Options.FilterAlpha ?? 0)
            : new(Columns(details), TemporalFilter.Off, count, context.Workers);
        _svd.MoveTo(Columns(details));
        _svd.Resize(count, _filter.Width);
        _svd.Settle(passes);
        return _svd;
    }

    private float[][] Columns(float[][] details) => [.. _domain.Context.OfFitted(details), .. _pastDetails];

    /// <summary>A loading is the sum of the fitted scenes' anomalies and of the past, with a temporal mode's weights.</summary>
    private LoadingSums Sums(double[][] weights)
    {
        var scenes = _domain.Field.Values;
        var fitted = _domain.Context.Fitted;
        float[][] maps = _savedMean is null ? scenes : [.. scenes, .. _past, _savedMean];
        double[] OnMaps(double[] ofColumns)
        {
            var ofMaps = new double[maps.Length];
            for (var index = 0; index < fitted.Length; index++)
            {
                ofMaps[fitted[index]] = ofColumns[index];
            }

            if (_savedMean is not null)
            {
                // One more weight, on the saved means, turns the sum of the scenes into that of their anomalies.
                ofColumns.AsSpan(fitted.Length).CopyTo(ofMaps.AsSpan(scenes.Length));
                ofMaps[^1] = -ofColumns.Take(fitted.Length).Sum();
            }

            return ofMaps;
        }

        double[] ofMean = _savedMean is null ? OnMaps([.. fitted.Select(_ => 1.0 / fitted.Length)]) : [.. new double[maps.Length - 1], 1];
        return new(maps, [.. weights.Select(OnMaps), ofMean]);
    }

    /// <summary>
    /// Least-squares amplitudes for scenes that had no part in the modes. They are not shrunk, as they hold no noise of the scene's own.
    /// </summary>
    private void Project(LowRank modes, double[][] weights, float[][] details, int[] scenes)
    {
        if (scenes.Length == 0)
        {
            return;
        }

        var count = modes.Loadings.Length;

        // The filter is linear, so the same sum of the scenes' details is a loading's detail.
        using var patterns = _domain.Context.Pool.Rent(count);
        SceneProducts.Combine(weights, Columns(details), patterns.All, _domain.Workers, _filter.Width);
        var normal = new double[count * count];
        _domain.Workers.For(count, (j, _) =>
        {
            normal[(j * count) + j] = (Dot(patterns[j], patterns[j]) * Ridge) + 1e-12;
            for (var i = j + 1; i < count; i++)
            {
                normal[(i * count) + j] = normal[(j * count) + i] = Dot(patterns[i], patterns[j]);
            }
        });

        DenseAlgebra.Cholesky(normal, count);
        _domain.Workers.For(scenes.Length, (index, _) =>
        {
            double[] amplitudes = [.. patterns.All.Select(pattern => Dot(pattern, details[scenes[index]]))];
            DenseAlgebra.CholeskySolve(normal, count, amplitudes);
            modes.Amplitudes[scenes[index]] = amplitudes;
        });
    }

    private double Dot(float[] detail, float[] other) => SceneProducts.Dot(detail.AsSpan(0, _filter.Width), other);

    private float[][] Loadings(int count)
    {
        while (_loadings.Count < count)
        {
            _loadings.Add(new float[_domain.Field.Width]);
        }

        return [.. _loadings.Take(count)];
    }

    private float[][] DetailsOf(float[][] maps)
    {
        var zeros = new float[_domain.Field.Width];
        var details = Array.ConvertAll(maps, map => new float[map.Length]);
        _domain.Workers.For(maps.Length, _filter.NewScratch, (j, sums) => _filter.Apply(maps[j], zeros, details[j], sums));
        return details;
    }
}
