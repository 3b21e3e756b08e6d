using System.Numerics.Tensors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// The ordinary EOFs of a filled field about its pixel means, which the error maps and the saved model use. The iteration's own
/// modes are of the detail alone, and are not orthogonal. Both methods overwrite the background.
/// </summary>
internal static class FieldModes
{
    /// <summary>The subspace starts at random, and each pass brings it nearer to the leading modes. A judgement.</summary>
    private const int Passes = 4;

    /// <summary>Finds so many modes, with every scene's amplitudes.</summary>
    public static PackedModes Find(Workspace space, int count)
    {
        var context = space.Context;
        var mean = context.MeanOfFitted();
        var anomalies = WriteAnomalies(space, mean);
        var svd = TruncatedSvd.OfFitted(context, anomalies, count, filterAlpha: 0);
        svd.Settle(Passes);
        var modes = PackedModes.From(svd, context, anomalies, mean);
        SetAmplitudes(modes, anomalies, context.Unfitted, context.Workers);
        return modes;
    }

    /// <summary>Gives saved modes the amplitudes of the field's scenes.</summary>
    public static PackedModes Project(Workspace space, PackedModes saved)
    {
        var anomalies = WriteAnomalies(space, saved.Mean);
        SetAmplitudes(saved, anomalies, [.. Enumerable.Range(0, space.Field.Count)], space.Context.Workers);
        return saved;
    }

    private static float[][] WriteAnomalies(Workspace space, float[] mean)
    {
        var field = space.Field;
        space.Context.Workers.For(field.Count, (scene, _) => TensorPrimitives.Subtract(field.Values[scene], mean, space.Background[scene]));
        return space.Background;
    }

    private static void SetAmplitudes(PackedModes modes, float[][] anomalies, int[] scenes, Workers workers) =>
        workers.For(scenes.Length, (index, _) =>
        {
            var scene = scenes[index];
            modes.SetAmplitudes(scene, [.. modes.Spatial.Select(mode => SceneProducts.Dot(mode, anomalies[scene]))]);
        });
}
