using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Workflows.Daily;

namespace Dineof.Benchmarks.Daily;

/// <summary>A real daily series written again as GeoTIFFs, with other days' clouds laid over every second one of its last scenes.</summary>
internal sealed class ReplayScenes : IFilledField
{
    private readonly SeriesDescription _description;
    private readonly SceneSeries _truth;
    private readonly SceneSeries _given;

    public ReplayScenes(string input, int cloudedScenes, string folder)
    {
        using var source = SceneSources.Open([input], new());
        (_description, _truth) = (source.Description, SeriesLoader.Load(source));
        int[] donors = [.. Enumerable.Range(0, Count - cloudedScenes).Where(scene => _truth.ClearFraction(scene) is > 0.3 and < 0.7)];
        _given = _truth.Without(new(Enumerable.Range(0, Count).Select(scene => scene < Count - cloudedScenes || scene % 2 == 1
            ? []
            : Enumerable.Range(0, Rows * Columns).Where(pixel => float.IsNaN(_truth[donors[scene % donors.Length]][pixel])).ToArray())));

        var product = new FilledProduct([new(_description, this, Transform.None)], new("", DateTime.UnixEpoch, "", "{}", []))
        {
            Layers = [FillLayer.Value],
        };
        ProductWriters.For(OutputFormat.GeoTiff).Write(product, Directory.CreateDirectory(folder).FullName, null, default);
        Inbox = Path.Combine(folder, "filled");
    }

    public string Inbox { get; }

    public DateOnly LastDay => Intake.DayOf(_description.Scenes[^1]);

    public int Rows => _truth.Rows;

    public int Columns => _truth.Columns;

    public int Count => _truth.Count;

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) =>
        _given[scene].Slice(firstRow * Columns, into.Length).CopyTo(into);

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => into.Clear();

    /// <summary>The sum of squared errors under the virtual clouds of some published days, and the number of pixels in it.</summary>
    public (double Squares, long Pixels) Score(string products, DayRange days)
    {
        var (squares, pixels) = (0.0, 0L);
        foreach (var (scene, day) in _description.Scenes.Select(Intake.DayOf).Index().Where(scene => days.Contains(scene.Item)))
        {
            using var file = NetCdfFile.Open(Path.Combine(products, $"{day:O}.nc"));
            var filled = file.Variables.First(variable => variable.Attributes["ancillary_variables"] is not null).ReadFloats();
            for (var pixel = 0; pixel < filled.Length; pixel++)
            {
                if (float.IsNaN(_given[scene][pixel]) && filled[pixel] - _truth[scene][pixel] is var miss && float.IsFinite(miss))
                {
                    (squares, pixels) = (squares + (miss * miss), pixels + 1);
                }
            }
        }

        return (squares, pixels);
    }
}
