using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Writing;
using Dineof.Outliers;
using Dineof.Tiling;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;
using Dineof.Workflows.Tiles;

namespace Dineof.Workflows.Fill;

/// <summary>The options that shape a fill, whether it is a job of its own, a plan of tiles or a day's run.</summary>
internal sealed record FillRecipe(InputOptions Input, FillOptions Fill, TileOptions Tiles, ProductOptions Product)
{
    /// <summary>True for what gives no analysis by any method: stations, saved modes, and tiles of a format that holds none.</summary>
    public bool OmitsAnalysis { get; init; }

    public bool HasAnalysis => Fill.Method == FillMethod.Multiscale && !OmitsAnalysis;

    /// <summary>The maps that are written beside the flags.</summary>
    public IReadOnlyList<FillLayer> Layers
    {
        get
        {
            (FillLayer Layer, bool IsWanted)[] layers =
            [
                (FillLayer.Value, true),
                (FillLayer.Error, true),
                (FillLayer.OutlierScore, Fill.Outliers.Action != OutlierAction.Off),
                (FillLayer.Analysis, HasAnalysis),
                (FillLayer.AnalysisError, HasAnalysis),
                (FillLayer.TimeToObservation, HasAnalysis),
                (FillLayer.OiAnalysis, Product.OiAnalysis),
                (FillLayer.OiError, Product.OiError),
            ];
            return [.. layers.Where(each => each.IsWanted).Select(each => each.Layer)];
        }
    }

    public void Validate()
    {
        Input.Validate();
        Fill.Validate();
        Tiles.Validate();
        Product.Validate();
    }

    public TileJob ToTileJob(SceneInputs inputs) => new(inputs.Variables, Fill, Tiles)
    {
        Layers = Layers,
        Files = inputs.Files,
        Settings = FillSettings.Record(this),
    };

    /// <summary>The writer of a format. It refuses inputs that the format cannot hold, and the run gets its warnings.</summary>
    public IProductWriter CheckedWriter(OutputFormat format, OpenedInputs inputs, JobRun run)
    {
        var writer = ProductWriters.For(format, Fill.Threads);
        run.Warn(writer.Check(inputs.Descriptions, inputs.Transforms, Product.ProducerAttributes));
        return writer;
    }
}
