using System.Numerics.Tensors;
using Dineof.Filling.Modes;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>One worker's view of one scene at a time: the packed maps that errors and outlier scores are made from.</summary>
internal sealed class SceneView(PackedField packed, PackedModes modes, Residuals residuals)
{
    /// <summary>Beyond this many pixels, distance tells nothing more. A judgement.</summary>
    private const float FarAway = 300;

    /// <summary>μ² counts as this many observations of each scene. A judgement.</summary>
    private const double PriorCount = 20;

    private readonly OptimalInterpolation.Scratch _scratch = new(modes.Count, packed.Width);
    private readonly SceneSolution.Scratch _varianceScratch = new(modes.Count);
    private readonly float[] _grid = new float[packed.Parts.Max(part => part.Series.Rows * part.Series.Columns)];

    public PackedField Field => packed;

    public Residuals Residuals => residuals;

    public int Scene { get; private set; }

    public uint[] Observed => packed.Observed[Scene];

    /// <summary>The field less the modes; at observed pixels, what the modes miss.</summary>
    public float[] Residual { get; } = new float[packed.Width];

    /// <summary>The OI analysis of the scene.</summary>
    public float[] Analysis { get; } = new float[packed.Width];

    /// <summary>The error variance of the OI analysis, P.</summary>
    public float[] OiVariance { get; } = new float[packed.Width];

    /// <summary>Pixels to the nearest observation; for stations, scenes to the station's nearest one.</summary>
    public float[] Distance { get; } = new float[packed.Width];

    /// <summary>Each variable's mean squared residual in this scene, shrunk towards μ².</summary>
    public double[] SceneVariance { get; } = new double[packed.Parts.Count];

    /// <summary>Room for one packed scene, which <see cref="Show"/> also uses.</summary>
    public float[] Spare => _scratch.Scene;

    public SceneSolution Solve(int scene) => new OptimalInterpolation(packed, modes, residuals.Noise).Solve(scene, _scratch);

    /// <summary>Fills the maps for a scene.</summary>
    public void Show(int scene, SceneSolution solution, double inflation)
    {
        Scene = scene;
        var values = packed.Values[scene];
        var analysed = solution.PrepareVariance(inflation, _varianceScratch);
        _varianceScratch.Rebuild(modes.Amplitudes(scene), analysed);
        foreach (var (index, part) in packed.Parts.Index())
        {
            var squares = 0.0;
            foreach (var at in part.Segments)
            {
                solution.VarianceAndMaps(at.Start, at.Of(OiVariance), at.Of(Residual), at.Of(Analysis), _varianceScratch);
                TensorPrimitives.Subtract(at.Of(values), at.Of(Residual), at.Of(Residual));
                Masked.KeepObserved(at.Of(Residual), Observed, at.Start, at.Of(Spare));
                squares += SceneProducts.Dot(at.Of(Spare), at.Of(Spare));
            }

            SceneVariance[index] = (squares + (PriorCount * residuals.Noise[index])) / (packed.CountObserved(scene, part) + PriorCount);
            if (part.Variable.IsGridded)
            {
                MeasureInSpace(part);
            }
            else
            {
                MeasureInTime(part);
            }
        }
    }

    private void MeasureInSpace(FieldPart part)
    {
        var grid = _grid;
        var pixels = part.Pixels;
        part.MeasureDistances(Observed, FarAway, grid);
        var distance = part.Of(Distance);
        for (var i = 0; i < pixels.Length; i++)
        {
            distance[i] = grid[pixels[i]];
        }
    }

    private void MeasureInTime(FieldPart part)
    {
        bool Seen(int scene, int pixel) => scene >= 0 && scene < packed.Count && packed.Observed[scene].Has(pixel);
        for (var pixel = part.Start; pixel < part.Start + part.Count; pixel++)
        {
            var steps = 0;
            while (steps < FarAway && !Seen(Scene - steps, pixel) && !Seen(Scene + steps, pixel))
            {
                steps++;
            }

            Distance[pixel] = steps;
        }
    }
}
