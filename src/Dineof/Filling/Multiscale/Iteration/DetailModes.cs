using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// The low-rank part R of a round. The temporal modes come from the truncated SVD of the field's fine detail, and the loadings from the
/// whole field. A scene's broad anomalies are few independent numbers, and the extension carries them anyway; its detail is
/// thousands, and tells which other scenes it resembles. Saved modes join the scenes as further columns, standing for the past.
/// </summary>
internal sealed class DetailModes
{
    private readonly Workspace _space;
    private readonly float[]? _savedMean;
    private readonly float[][] _past;
    private readonly float[][] _pastDetails;
    private readonly DetailFilter _filter;
    private readonly float[] _mean;
    private readonly List<float[]> _loadings = [];
    private readonly List<float[]> _details = [];
    private TruncatedSvd? _svd;

    public DetailModes(Workspace space, PackedModes? saved)
    {
        (_space, _savedMean) = (space, saved?.Mean);
        (_filter, _mean) = (new(space), new float[space.Field.Width]);
        _past = [.. saved?.Spatial.Select((mode, j) => Array.ConvertAll(mode, value => value * (float)saved.Singular[j])) ?? []];
        _pastDetails = DetailsOf(_past, []);
    }

    /// <summary>Forgets the modes followed so far, so that nothing of one fit reaches the next.</summary>
    public void Reset() => _svd = null;

    /// <summary>The modes of the field as it is. The background, and the modes of the call before, are overwritten.</summary>
    public LowRank Fit(int count)
    {
        var (context, field, details) = (_space.Context, _space.Field, _space.Background);
        var mean = _savedMean ?? context.MeanOfFitted(_mean);
        context.Workers.For(field.Count, _filter.NewScratch, (scene, sums) =>
            _filter.Apply(field.Values[scene], mean, details[scene], sums));
        var fresh = _svd is null;
        _svd ??= _savedMean is null
            ? TruncatedSvd.OfFitted(context, details, count, context.Options.FilterAlpha ?? 0)
            : new([.. context.OfFitted(details), .. _pastDetails], new([], 0, 0), count, context.Workers);
        _svd.Resize(count);
        _svd.Settle(fresh ? 2 : 1);

        // Mode j is shrunk by 1 - λ(k+1)/λ(j), which takes the first mode left out as the level of the noise.
        double[][] temporal = [.. Enumerable.Range(0, count).Select(_svd.TemporalMode)];
        double[] gains =
            [.. Enumerable.Range(0, count).Select(j => _svd.Eigenvalue(j) > 0 ? 1 - (_svd.Eigenvalue(count) / _svd.Eigenvalue(j)) : 0)];

        // The last weight takes the pixel means away from the scenes.
        double[][] weights = [.. temporal.Select(mode => (double[])[.. mode, -mode.Take(context.Fitted.Length).Sum()])];
        var loadings = Take(_loadings, count);
        SceneProducts.Combine(weights, [.. context.OfFitted(field.Values), .. _past, mean], loadings, context.Workers);
        var result = new LowRank(mean, loadings, new double[field.Count][], new double[field.Count]);
        foreach (var (index, scene) in context.Fitted.Index())
        {
            result.Amplitudes[scene] = [.. temporal.Select((mode, j) => gains[j] * mode[index])];
            result.Leverages[scene] = temporal.Select((mode, j) => gains[j] * mode[index] * mode[index]).Sum();
        }

        Project(result, context.Unfitted);
        return result;
    }

    /// <summary>
    /// Least-squares amplitudes for scenes that had no part in the modes. They are not shrunk, as they hold no noise of the scene's own.
    /// </summary>
    private void Project(LowRank modes, int[] scenes)
    {
        if (scenes.Length == 0)
        {
            return;
        }

        var count = modes.Loadings.Length;
        var patterns = DetailsOf(modes.Loadings, _details);
        var normal = _space.Context.Workers.Map(count * count, at => SceneProducts.Dot(patterns[at / count], patterns[at % count]));
        for (var j = 0; j < count; j++)
        {
            normal[(j * count) + j] = (normal[(j * count) + j] * 1.001) + 1e-12;
        }

        DenseAlgebra.Cholesky(normal, count);
        _space.Context.Workers.For(scenes.Length, (index, _) =>
        {
            double[] amplitudes = [.. patterns.Select(pattern => SceneProducts.Dot(pattern, _space.Background[scenes[index]]))];
            DenseAlgebra.CholeskySolve(normal, count, amplitudes);
            modes.Amplitudes[scenes[index]] = amplitudes;
        });
    }

    /// <summary>Packed maps that are made once and reused in every round.</summary>
    private float[][] Take(List<float[]> pool, int count)
    {
        while (pool.Count < count)
        {
            pool.Add(new float[_space.Field.Width]);
        }

        return [.. pool.Take(count)];
    }

    private float[][] DetailsOf(float[][] maps, List<float[]> pool)
    {
        var zeros = new float[_space.Field.Width];
        var details = Take(pool, maps.Length);
        _space.Context.Workers.For(maps.Length, _filter.NewScratch, (j, sums) => _filter.Apply(maps[j], zeros, details[j], sums));
        return details;
    }
}
