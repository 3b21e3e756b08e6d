using System.Text.Json.Nodes;
using Dineof.Filling;
using Dineof.Tiling;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Tiles;

/// <summary>A fill to be done in tiles.</summary>
/// <param name="Inputs">The main variable first.</param>
/// <param name="Options">How each tile is filled.</param>
/// <param name="Tiling">How the series is cut.</param>
internal sealed record TileJob(IReadOnlyList<InputVariable> Inputs, FillOptions Options, TileOptions Tiling)
{
    /// <summary>The sea mask, the mean, and the maps that a merge and its writers work on.</summary>
    private const int BytesPerGridPixel = 32;

    /// <summary>The maps that the result can give. Each costs disk space.</summary>
    public IReadOnlyList<FillLayer> Layers { get; init; } = [FillLayer.Value, FillLayer.Error, FillLayer.OutlierScore];

    /// <summary>Every file that is read, masks too. Tiles are valid only while none of them changes.</summary>
    public IReadOnlyList<string> Files { get; init; } =
        [.. Inputs.SelectMany(input => input.Description.Scenes, (_, scene) => scene.Path).Distinct()];

    /// <summary>The options as they are recorded, of which the plan's identity is made.</summary>
    public JsonObject Settings { get; init; } = [];

    /// <summary>The bytes that the process may take, which bounds how many tiles it fills at once.</summary>
    public long AvailableMemory { get; init; } = long.MaxValue;

    /// <summary>True where an update may add no pixel to the sea of its fit.</summary>
    public bool KeepsSavedSea { get; init; }

    public int Scenes => Inputs[0].Description.Scenes.Count;

    /// <summary>The bytes that one tile's fill takes.</summary>
    public double TileMemory
    {
        get
        {
            var (grid, size) = (Inputs[0].Description.Grid, Tiling.Size ?? int.MaxValue);
            var share = (double)Math.Min(size, grid.Rows) / grid.Rows * Math.Min(size, grid.Columns) / grid.Columns;
            var scenes = Math.Min(Scenes, Tiling.TimeWindowInEffect);
            var pixels = (long)Math.Ceiling(share * GridPixels);
            return FillMemory.Estimate(new(pixels, scenes), Options, Inputs[0].Background is not null, keepsSeries: true)
                + ((double)pixels * scenes * Inputs.Max(input => input.Description.WeighingBytes));
        }
    }

    /// <summary>The bytes that any step needs: those of one tile, and a few maps of the whole grid.</summary>
    public double MemoryEstimate => TileMemory + ((double)BytesPerGridPixel * GridPixels);

    /// <summary>The same job on so many threads. That changes its memory, but neither its plan nor its result.</summary>
    public TileJob OnThreads(int threads) => this with { Options = Options with { Threads = threads } };

    private long GridPixels => Inputs.Sum(input => (long)input.Description.Grid.Rows * input.Description.Grid.Columns);
}
