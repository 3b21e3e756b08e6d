using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Kernels;
using Dineof.Synthetic;
using Dineof.Workflows.Sample;

namespace Dineof.Benchmarks.Features;

/// <summary>A <see cref="SyntheticSea"/> in one file or store.</summary>
internal sealed record Cube(int Rows, int Columns, int Scenes) : ISyntheticInput
{
    public const int Seed = 7;

    public double Land { get; init; } = 0.2;

    public double Cloud { get; init; } = 0.45;

    /// <summary>Each is the same scene in a scale of its own, with noise of its own.</summary>
    public int Bands { get; init; } = 1;

    /// <summary>The further variables <c>sst1</c>, <c>sst2</c> and so on, each with an offset and other days' clouds.</summary>
    public int Sensors { get; init; }

    public OutputFormat Format { get; init; } = OutputFormat.NetCdf;

    public string Argument => $"{FileName}#sst";

    public long Values => (long)((1 - Land) * Rows * Columns * Scenes * Bands);

    private string FileName => Format == OutputFormat.Zarr ? "cube.zarr" : "cube.nc";

    /// <summary>The same with so many times the pixels.</summary>
    public Cube Times(int size) => this with { Rows = (int)(Rows * Math.Sqrt(size)), Columns = (int)(Columns * Math.Sqrt(size)) };

    public SyntheticSea Sea() => new(Rows, Columns, Scenes, Seed, Land) { CloudCover = Cloud };

    public void Write(string folder)
    {
        var (sea, document) = (Sea(), new NetCdfDocument());
        var levels = Bands > 1 ? new LevelAxis(new Axis("band", Bands, Values: null, Attributes.Empty)) : null;
        var description = SampleFiles.Describe(sea) with { Levels = levels };
        DocumentDimension[] dimensions = [document.AddTime(description), .. document.AddGrid(description).Dimensions];
        void Add(string name, Func<int, int, float> valueAt) =>
            document.AddRows<float>(name, dimensions, description.Attributes, (plane, row, into) =>
            {
                for (var pixel = 0; pixel < into.Length; pixel++)
                {
                    into[pixel] = valueAt(plane, (row * Columns) + pixel);
                }
            });

        float[][] observed = [.. Enumerable.Range(0, Scenes).Select(sea.Observed)];
        Add("sst", (plane, pixel) => (observed[plane / Bands][pixel] * (1 + (0.2f * (plane % Bands) / Bands))) + Noise(plane, pixel));
        float[][] truth = Sensors > 0 ? [.. Enumerable.Range(0, Scenes).Select(sea.Truth)] : [];
        foreach (var sensor in Enumerable.Range(1, Sensors))
        {
            Add($"sst{sensor}", (scene, pixel) => float.IsNaN(observed[(scene + (7 * sensor)) % Scenes][pixel])
                ? float.NaN
                : truth[scene][pixel] + (0.3f * sensor) + Noise((sensor * Scenes) + scene, pixel));
        }

        document.Save(Path.Combine(folder, FileName), Format);
    }

    private static float Noise(int plane, int pixel) => 0.05f * Hashing.Normal(Hashing.Mix(Seed, plane), pixel);
}
