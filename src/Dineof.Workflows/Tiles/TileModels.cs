using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.Storage;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Tiles;

/// <summary>Each tile's own model, so that a later run can update it in place of a search.</summary>
/// <param name="store">The tiles of this run.</param>
/// <param name="earlier">The archive of an earlier run, if there is one.</param>
internal sealed class TileModels(TileStore store, TileArchive? earlier)
{
    /// <summary>The variables that a tile's earlier model is known to hold.</summary>
    public int[] EarlierVariables(int index) => earlier?.Variables(store.Plan.Layout, index) ?? [];

    /// <summary>The model that a tile is to be updated from; null where this run is a full fit.</summary>
    /// <exception cref="UnsuitableModelException">The archive is damaged, or lacks the tile.</exception>
    public FillModel? Earlier(int index)
    {
        if (earlier is null)
        {
            return null;
        }

        try
        {
            return earlier.Extract(store.Plan.Layout, index, PathOf(index))
                ? ModesFile.Read(PathOf(index))
                : throw new UnsuitableModelException($"tile {index} has no saved model");
        }
        catch (InvalidInputException error)
        {
            throw new UnsuitableModelException($"the model of tile {index} cannot be read", error);
        }
    }

    public void Keep(int index, FillModel? model)
    {
        File.Delete(PathOf(index));
        if (model is not null)
        {
            var provenance = new Provenance(About.Version, DateTime.UnixEpoch, "tiles", "{}", []);
            SeriesDescription[] series = [.. model.Modes.Variables.Select((modes, v) => Bare(modes, $"variable_{v}"))];
            IStorage.At(store.FolderOf(index)).Put(new NewFile(
                ModesFile.FileName, path => ModesFile.Write(path, model, series, provenance, OutputFormat.NetCdf3, threads: 1)));
        }
    }

    public void Save(string path)
    {
        IEnumerable<int> Fitted(int index) =>
            store[index].Open().Figures.Variables.Index().Where(fit => fit.Item.IsFitted).Select(fit => fit.Index);
        var withModel = Enumerable.Range(0, store.Plan.Count).Where(index => File.Exists(PathOf(index)));
        TileArchive.Write(path, store.Plan.Layout, withModel.Select(index => (index, PathOf(index), Fitted(index))));
    }

    private static SeriesDescription Bare(SpatialModes modes, string name) => new()
    {
        Format = SourceFormat.NetCdf3,
        Variable = name,
        Attributes = Attributes.Empty,
        GlobalAttributes = Attributes.Empty,
        Grid = new(new("y", modes.Rows, null, Attributes.Empty), new("x", modes.Columns, null, Attributes.Empty)),
        Time = new("time", Attributes.Empty),
        Scenes = [new("", null, 0, 0)],
    };

    private string PathOf(int index) => Path.Combine(store.FolderOf(index), ModesFile.FileName);
}
