using System.Numerics.Tensors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// The low-rank part R of a round. The temporal modes come from the truncated SVD of the field's fine detail, and the loadings from the
/// whole field. A scene's broad anomalies are few independent numbers, and the extension carries them anyway; its detail is
/// thousands, and tells which other scenes it resembles. With saved modes, only the amplitudes are fitted, to the detail likewise.
/// </summary>
internal sealed class DetailModes
{
    /// <summary>The detail is what is left when this share of the mean over a block of the pyramid is taken away.</summary>
    private const float BroadRemoved = 0.9f;

    /// <summary>Blocks are 2 to this power pixels wide.</summary>
    private const int BlockLevel = 3;

    private readonly Workspace _space;
    private readonly PackedModes? _saved;
    private readonly int[] _blocks;
    private readonly float[] _shares;
    private TruncatedSvd? _svd;

    public DetailModes(Workspace space, PackedModes? saved)
    {
        (_space, _saved) = (space, saved);
        _blocks = new int[space.Field.Width];

        // Block 0 holds the padding and the stations, and nothing is taken from it.
        List<float> shares = [0];
        foreach (var (part, pyramid) in space.Field.Parts.Zip(space.Pyramids).Where(pair => pair.First.Variable.IsGridded))
        {
            var depth = Math.Min(BlockLevel, pyramid.Length - 1);
            for (var i = 0; i < part.Count; i++)
            {
                var node = i;
                for (var level = 0; level < depth; level++)
                {
                    node = pyramid[level].Parents[node];
                }

                _blocks[part.Start + i] = shares.Count + node;
            }

            shares.AddRange(pyramid[depth].Areas.Select(area => BroadRemoved / area));
        }

        _shares = [.. shares];
    }

    /// <summary>Forgets the modes followed so far, so that nothing of one fit reaches the next.</summary>
    public void Reset() => _svd = null;

    /// <summary>The modes of the field as it is. The background is overwritten.</summary>
    public LowRank Fit(int count)
    {
        var (context, field, details) = (_space.Context, _space.Field, _space.Background);
        var mean = _saved?.Mean ?? context.MeanOfFitted();
        _space.For(field.Count, (scene, bench) =>
        {
            TensorPrimitives.Subtract(field.Values[scene], mean, details[scene]);
            KeepDetail(details[scene], bench[0]);
        });
        if (_saved is not null)
        {
            var shared = new LowRank(mean, _saved.Spatial, new double[field.Count][], new double[field.Count]);
            Project(shared, [.. Enumerable.Range(0, field.Count)], [.. _saved.Spatial.Select(_ => 1.0)]);
            return shared;
        }

        var fresh = _svd is null;
        _svd ??= context.NewSvd(details, count, context.Options.FilterAlpha ?? 0);
        _svd.Resize(count);
        _svd.Settle(fresh ? 2 : 1);

        // Mode j is shrunk by 1 - λ(k+1)/λ(j), which takes the first mode left out as the level of the noise.
        double[][] temporal = [.. Enumerable.Range(0, count).Select(_svd.TemporalMode)];
        double[] gains = [.. Enumerable.Range(0, count).Select(j => _svd.Eigenvalue(j) > 0 ? 1 - (_svd.Eigenvalue(count) / _svd.Eigenvalue(j)) : 0)];
        double[][] centred = [.. temporal.Select(Centred)];
        var result = new LowRank(mean, SceneProducts.Combine(centred, context.OfFitted(field.Values), context.Workers), new double[field.Count][], new double[field.Count]);
        foreach (var (index, scene) in context.Fitted.Index())
        {
            result.Amplitudes[scene] = [.. temporal.Select((mode, j) => gains[j] * mode[index])];
            result.Leverages[scene] = temporal.Select((mode, j) => gains[j] * mode[index] * mode[index]).Sum();
        }

        Project(result, context.Unfitted, gains);
        return result;
    }

    /// <summary>Weights that sum to zero give loadings about the pixel means.</summary>
    private static double[] Centred(double[] mode)
    {
        var average = mode.Average();
        return [.. mode.Select(value => value - average)];
    }

    /// <summary>Least-squares amplitudes for scenes that had no part in the modes.</summary>
    private void Project(LowRank modes, int[] scenes, double[] gains)
    {
        if (scenes.Length == 0)
        {
            return;
        }

        var count = gains.Length;
        var patterns = new float[count][];
        _space.For(count, (j, bench) => KeepDetail(patterns[j] = [.. modes.Loadings[j]], bench[0]));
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
            TensorPrimitives.Multiply<double>(amplitudes, gains, amplitudes);
            modes.Amplitudes[scenes[index]] = amplitudes;
        });
    }

    private void KeepDetail(float[] map, float[] spare)
    {
        var blocks = _blocks;
        var sums = _shares.Length <= spare.Length ? spare.AsSpan(0, _shares.Length) : new float[_shares.Length];
        sums.Clear();
        for (var pixel = 0; pixel < map.Length; pixel++)
        {
            sums[blocks[pixel]] += map[pixel];
        }

        TensorPrimitives.Multiply(sums, _shares, sums);
        for (var pixel = 0; pixel < map.Length; pixel++)
        {
            map[pixel] -= sums[blocks[pixel]];
        }
    }
}
