using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>For every gap, its kind, and the variance of the error of the model of time there. It takes three bytes a value.</summary>
internal sealed class KrigedGaps(PackedField field, byte[][] nearness)
{
    /// <summary>A scene's emptiness fades over this part of the series' mean clear share. A judgement, as is the next.</summary>
    private const double EmptyShare = 0.07;

    /// <summary>A gap begins to count as lasting when its variance is above the variogram of so many time steps.</summary>
    private const double OrdinarySteps = 2;

    private readonly Scene[,] _scenes = new Scene[field.Parts.Count, field.Count];

    private readonly float[] _emptiness = EmptinessOfScenes(field);

    /// <inheritdoc cref="Kriging.Nearness.OfPixels"/>
    public byte[][] Nearness { get; } = nearness;

    /// <summary>The standard deviation of the error of each pixel's kriging, by the model.</summary>
    public ShortFloat[][] Spreads { get; } = [.. field.Values.Select(scene => GC.AllocateArray<ShortFloat>(scene.Length, pinned: true))];

    /// <summary>For each pixel, the factor by which its real squared errors exceed the model's.</summary>
    public float[] VarianceFactors { get; } = new float[field.Width];

    public void SetScene(int part, int scene, TimeModel model, double clearShare, double levelVariance)
    {
        // Where a region is dark every winter, its own cycle is missing from the level just then, and no other year can show that.
        var levelBias = Math.Pow(1 - clearShare, 2) * model.Broad.CycleVariance;
        _scenes[part, scene] = new(
            _emptiness[scene],
            OrdinaryVariance: (float)model.PixelVariogram(OrdinarySteps * field.MedianStep),
            (float)levelVariance,
            (float)levelBias);
    }

    public void AddVariance(int scene, int pixel, float variance) =>
        Spreads[scene][pixel] = new(float.Hypot(Spreads[scene][pixel].Value, MathF.Sqrt(variance / VarianceFactors[pixel])));

    public KrigedGap At(int part, int scene, int pixel) =>
        InScene(part, scene).From(pixel - (pixel % Vector<float>.Count))[pixel % Vector<float>.Count];

    /// <summary>For a loop over one scene's gaps.</summary>
    public SceneGaps InScene(int part, int scene) => new(this, part, scene);

    /// <summary>The modes can fill one variable from another, so a scene is only as empty as its clearest variable.</summary>
    private static float[] EmptinessOfScenes(PackedField field)
    {
        var clearness = new double[field.Count];
        foreach (var part in field.Parts)
        {
            int[] counts = [.. Enumerable.Range(0, field.Count).Select(scene => field.CountObserved(scene, part))];
            var usual = counts.Average();
            for (var scene = 0; scene < counts.Length; scene++)
            {
                clearness[scene] = Math.Max(clearness[scene], counts[scene] > 0 ? counts[scene] / (EmptyShare * usual) : 0);
            }
        }

        return Array.ConvertAll(clearness, own => (float)Math.Exp(-own * own));
    }

    internal readonly struct SceneGaps(KrigedGaps gaps, int part, int scene)
    {
        private readonly Scene _scene = gaps._scenes[part, scene];
        private readonly ShortFloat[] _spreads = gaps.Spreads[scene];
        private readonly byte[] _nearness = gaps.Nearness[scene];
        private readonly float[] _varianceFactors = gaps.VarianceFactors;

        /// <summary>A vector of pixels, from a multiple of its length on.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public GapLanes From(int pixel)
        {
            var one = Vector<float>.One;
            Vector<float> empty = new(_scene.Emptiness), ordinaryVariance = new(_scene.OrdinaryVariance);
            var spread = Widen.ShortFloats(_spreads, pixel);
            var variance = spread * spread;
            var near = Widen.Bytes(_nearness, pixel) * (1f / byte.MaxValue);
            var far = (one - empty) * (one - near);
            var ofLasting = one - (ordinaryVariance / Vector.MaxNative(variance, ordinaryVariance));
            var lasting = far * ofLasting;
            var ofLevel = new Vector<float>(_scene.LevelVariance) + (lasting * _scene.SquaredLevelBias);
            var total = ofLevel + (variance * new Vector<float>(_varianceFactors, pixel));
            var inTime = lasting + (empty * (one - near));
            return new(Edge: (one - empty) * near, Deep: far * (one - ofLasting), lasting, empty, inTime, total);
        }
    }

    private readonly record struct Scene(float Emptiness, float OrdinaryVariance, float LevelVariance, float SquaredLevelBias);
}
