using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>
/// The ordinary EOFs of a filled field about its pixel means, which the error maps and the saved model use. The iteration's own
/// modes are of the detail alone, and are not orthogonal.
/// </summary>
internal static class FieldModes
{
    /// <summary>The subspace starts at random, and each pass brings it nearer to the leading modes. A judgement.</summary>
    private const int Passes = 4;

    /// <summary>Finds so many modes, with every scene's amplitudes.</summary>
    public static PackedModes Find(FillContext context, int count)
    {
        var mean = context.MeanOfFitted();
        using var anomalies = Anomalies(context, mean);
        var svd = TruncatedSvd.OfFitted(context, anomalies.All, count, filterAlpha: 0);
        svd.Settle(Passes);
        var modes = PackedModes.From(svd, context, anomalies.All, mean);
        SetAmplitudes(modes, anomalies, context.Unfitted, context.Workers);
        return modes;
    }

    /// <summary>Gives saved modes the amplitudes of the field's scenes.</summary>
    public static PackedModes Project(FillContext context, PackedModes saved)
    {
        using var anomalies = Anomalies(context, saved.Mean);
        SetAmplitudes(saved, anomalies, [.. Enumerable.Range(0, context.Field.Count)], context.Workers);
        return saved;
    }

    private static RentedMaps Anomalies(FillContext context, float[] mean)
    {
        var anomalies = context.RentScenes();
        var values = context.Field.Values;
        context.Workers.For(values.Length, (scene, _) => TensorPrimitives.Subtract(values[scene], mean, anomalies[scene]));
        return anomalies;
    }

    private static void SetAmplitudes(PackedModes modes, RentedMaps anomalies, int[] scenes, Workers workers) =>
        workers.For(scenes.Length, (index, _) =>
        {
            var scene = scenes[index];
            modes.SetAmplitudes(scene, [.. modes.Spatial.Select(mode => SceneProducts.Dot(mode, anomalies[scene]))]);
        });
}
