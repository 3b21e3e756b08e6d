using System.Buffers;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.GeoTiff;

/// <summary>A GeoTIFF's bands as scenes, or as their levels.</summary>
internal sealed class GeoTiffSceneFile : ISceneFile
{
    private readonly string _path;
    private readonly TiffReader _reader;

    /// <summary>For each level that is read, or for the only one, its band in each scene.</summary>
    private readonly List<TiffBand>[] _levels;

    /// <summary>Null where the bands are only scenes.</summary>
    private readonly BandStack? _stack;

    private readonly string[] _otherLayers;
    private readonly ReadOptions _options;
    private readonly List<Product> _products = [];

    /// <summary>What the products call the variable.</summary>
    private readonly string _productVariable = "";
    private readonly Unpacking?[,] _unpackings;
    private readonly (TiffReader Reader, TiffPage Page)? _sideMask;
    private int _level;

    public GeoTiffSceneFile(InputFile input, string? variable, ReadOptions options)
    {
        (_path, _reader) = (input.Path, new(input));
        _options = options;
        var all = _reader.Guard(() => TiffBand.ReadAll(_reader, input));
        _stack = BandStack.Find(_path, all, variable, options);
        _levels = _stack is null ? [BandChoice.Choose(_path, all, variable, options.Infers)]
            : options.Level is { } wanted ? [_stack.Levels[_stack.Axis.Choose(wanted, _path)]]
            : _stack.Levels;
        _reader.Levels = _levels.Length;
        _otherLayers = all.Count == 1 ? [] : [.. all.Except(_levels.SelectMany(level => level)).Select(band => band.Label).Distinct()];
        _unpackings = new Unpacking?[_levels.Length, Scenes.Count];
        if (options.Purpose is ReadPurpose.Data or ReadPurpose.Inspection
            && ProductVariable(all.Count == 1 ? all[0] : Scenes[0]) is { } name)
        {
            _productVariable = name;
            _products =
                [.. KnownProducts.Find(_path, Scenes[0].ReadMetadata(), [name, .. _otherLayers]).Where(known => known.IsMain(name))];
        }

        _sideMask = Place.IsFile($"{_path}.msk") ? InputFile.Open($"{_path}.msk", OpenMask) : null;
    }

    public (int Scenes, int Rows, int Columns) Shape => (Scenes.Count, Scenes[0].Page.Rows, Scenes[0].Page.Columns);

    private List<TiffBand> Scenes => _levels[_level];

    public SceneFileHeader ReadHeader()
    {
        var (first, warnings) = (Scenes[0], new List<Remark>());
        var reference = _reader.Guard(() => _reader.Tiff.CurrentDirectory() == 0 || _reader.Tiff.SetDirectory(0)
            ? TiffGridReader.ReadReference(_reader.Tiff, _path, first.Items, warnings)
            : throw _reader.Failure("its directory cannot be read"));
        var globals = new Attributes(first.Items.OfImage
            .Select(item => new KeyValuePair<string, object>(item.Name.Replace("NC_GLOBAL#", "", StringComparison.Ordinal), item.Text))
            .Where(item => item.Key.Length > 0 && !item.Key.Contains('#') && !item.Key.StartsWith("NETCDF_", StringComparison.Ordinal)))
            .Without("AREA_OR_POINT", "OVR_RESAMPLING_ALG", "units");
        var source = first.NotedDate is null ? "the bands' descriptions" : "the bands' metadata or side file";
        var times = FileTimes.Of(Scenes.ConvertAll(band => band.ReadDate()), source)
            ?? (Scenes.Count == 1 ? FileTimes.OfSingleScene(_path, globals, warnings) : null);
        var packing = PackingOf(0);
        List<Remark> doubts = [.. new[] { packing.Doubt, times is null ? BandChoice.DoubtOfUndated(Scenes) : null }.OfType<Remark>()];
        warnings.AddRange(packing.Warning is { } unpacked ? [unpacked] : []);
        var unpackings = Enumerable.Range(0, Scenes.Count).Select(UnpackingOf).ToList();
        var isMasked = first.Mask is not null || first.Page.Alpha is not null || _sideMask is not null;
        var name = BandChoice.Name([.. _levels.SelectMany(level => level)]);
        return new(SourceFormat.GeoTiff, name, TiffGridReader.ToGrid(reference, first.Page.Rows, first.Page.Columns), Scenes.Count)
        {
            Attributes = packing.Remaining(first.Attributes),
            GlobalAttributes = packing.Remaining(BandValues.WithoutPacking(globals)).Without("units"),
            WantedLayers = _products.ConvertAll(product => product.LayersOf(_productVariable).ToArray()),
            OtherLayers = _otherLayers,
            Times = times,
            HasLevels = _stack is not null,
            Levels = _levels.Length > 1 ? _stack?.Axis : null,
            Blocks = new(
                Scenes.Count > 1 ? first.Page.Interleaved : 1, first.Page.BlockRows, first.Page.Interleaved > 1 ? _levels.Length : 1),
            Decoding =
            [
                .. _products.Take(1).Select(product => $"The files are recognised as {product.Name}."),
                .. unpackings[0].Describe(),
                .. unpackings.DistinctBy(own => (own.Scale, own.Offset)).Count() > 1
                    ? ["Each band has its own scale and offset."]
                    : Array.Empty<string>(),
                .. isMasked ? ["Pixels that the file's mask or alpha band hides are missing."] : Array.Empty<string>(),
            ],
            Warnings = warnings,
            Doubts = doubts,
        };
    }

    public void MoveTo(int level) => _level = _levels.Length > 1 ? level : 0;

    public void Read(int index, PixelWindow window, Span<float> into)
    {
        var band = Scenes[index];
        List<PixelWindow> absent = [];
        UnpackingOf(index).WithoutRange().Read(into, raw => absent = _reader.Read(band.Page, band.Sample, window, raw));

        // As in GDAL, the blocks that a sparse file leaves out hold the nodata value, or zeros where there is none.
        foreach (var part in band.NoData is null ? [] : absent)
        {
            for (var row = part.FirstRow; row < part.FirstRow + part.Rows; row++)
            {
                into.Slice((row * window.Columns) + part.FirstColumn, part.Columns).Fill(float.NaN);
            }
        }

        if (band.Page.Alpha is { } alpha)
        {
            Hide(_reader, band.Page, alpha, window, into);
        }

        if ((band.Mask is null ? _sideMask : (_reader, band.Mask)) is var (reader, mask))
        {
            Hide(reader, mask, Math.Min(band.Sample, mask.Samples - 1), window, into);
        }
    }

    public Unpacking UnpackingOf(int index) => _unpackings[_level, index] ??= PackingOf(index).Unpacking;

    public void Dispose()
    {
        _sideMask?.Reader.Dispose();
        _reader.Dispose();
    }

    private static void Hide(TiffReader reader, TiffPage mask, int sample, PixelWindow window, Span<float> values)
    {
        var shown = ArrayPool<float>.Shared.Rent(values.Length);
        new Unpacking(mask.Type).Read(shown.AsSpan(0, values.Length), raw => reader.Read(mask, sample, window, raw));
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = shown[i] == 0 ? float.NaN : values[i];
        }

        ArrayPool<float>.Shared.Return(shown);
    }

    /// <summary>A band without a name of its own may have one in its file's.</summary>
    private string? ProductVariable(TiffBand band)
    {
        var own = band.Label;
        var metadata = band.ReadMetadata();
        return VariableNames.IsCompanion(own) ? null
            : new[] { own, Path.GetFileName(_path), metadata.Text("long_name"), metadata.Text("units") }.OfType<string>()
                .Where((text, place) => place == 0 || own.Length == 0 || text.Contains(own, StringComparison.Ordinal))
                .Select(KnownProducts.VariableIn).FirstOrDefault(found => found is not null);
    }

    private ProductPacking PackingOf(int index) =>
        BandValues.Read(_path, Scenes[index], _products.Select(product => product.Packing).FirstOrDefault(), _options);

    private (TiffReader, TiffPage) OpenMask(InputFile input)
    {
        var reader = new TiffReader(input);
        var page = reader.Guard(() => new TiffPage(reader.Tiff, input));
        return (page.Rows, page.Columns) == (Scenes[0].Page.Rows, Scenes[0].Page.Columns)
            ? (reader, page)
            : throw Refusal.Of(input.Path, "this mask has another size than its image. Remove it or make it again.");
    }
}
