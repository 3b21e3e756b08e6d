using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.NetCdf;

/// <summary>A NetCDF variable as scenes, by the CF conventions and the rules of the known products.</summary>
internal sealed class NetCdfSceneFile : ISceneFile
{
    private readonly NetCdfFile _file;
    private readonly string[] _sharedFiles;
    private readonly List<Product> _products;
    private readonly SceneDimensions _dimensions;
    private readonly SceneVariable _values;
    private readonly Unpacking _unpacking;
    private readonly ProductPacking _packing;
    private readonly ProductScreen _screen;
    private readonly Lazy<CfLandMask?> _mask;
    private readonly Lazy<PixelNotes> _notes;
    private readonly ErrorVariable? _errors;
    private readonly SwathNavigation? _navigation;
    private readonly bool _isForGridding;

    private NetCdfSceneFile(NetCdfFile file, string? name, ReadOptions options)
    {
        _file = file;
        _isForGridding = options.IsForGridding;
        if (!_isForGridding)
        {
            CfGridReader.RefuseSwath(file);
        }

        _sharedFiles = Sentinel3Folder.SharedFiles(file.Path);
        Array.ForEach(_sharedFiles, path => file.Join(NetCdfFile.Open(path)));
        _products = options.Purpose is ReadPurpose.Overlay or ReadPurpose.Quality
            ? []
            : [.. KnownProducts.Find(file.Path, file.Attributes, [.. file.Variables.Select(other => other.Name)], _isForGridding)];
        var variable = name is null ? MainVariable.Find(file, _products, options.Purpose) : file.Require(name);
        variable.RequireReadable();
        _dimensions = CfRoles.Assign(file, variable, options);
        var known = _products.Find(product => product.Packing is not null && product.IsMain(variable.Name))?.Packing;
        _packing = ProductPacking.Settle(variable.Unpacking, known, WithPackingVariables(variable), options);
        _unpacking = DeclaredGaps.Complete(_packing.Unpacking, variable.Name, variable.Attributes, options);
        _values = SceneVariable.On(variable, _dimensions)?.DecodedBy(_unpacking.WithoutRange())
            ?? throw Refusal.Of(file.Path, $"'{variable.FullName}' uses one dimension twice. Rename its dimensions with ncrename.");
        _screen = new(file, variable, _dimensions, _products, options);
        _notes = new(() => new(file, variable, _dimensions, _products, _isForGridding));
        _errors = ErrorVariable.Find(file, variable, _dimensions, _products, options);
        _navigation = _isForGridding ? SwathNavigation.Find(file, variable, _dimensions) : null;
        _mask = new(
            () => _screen.Land is var (flags, land) ? CfLandMask.Flagged(flags, land) : CfLandMask.Find(file, variable, _dimensions));
    }

    public (int Scenes, int Rows, int Columns) Shape => (_dimensions.Time?.Length ?? 1, _dimensions.Y.Length, _dimensions.X.Length);

    /// <summary>Takes over an open file.</summary>
    public static NetCdfSceneFile Open(NetCdfFile file, string? variable, ReadOptions options)
    {
        try
        {
            return new(file, variable, options);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public SceneFileHeader ReadHeader()
    {
        var variable = _values.Variable;
        List<Remark> warnings = _packing.Warning is { } unpacked ? [unpacked] : [];
        List<Remark> ofAxes = [];
        var grid = CfGridReader.Read(_file, variable, _dimensions, ofAxes, readsMaps: !_isForGridding);
        var isSwath = _navigation is not null && !grid.IsGeographic;

        // A swath is placed by its navigation, so it lacks no axes.
        warnings.AddRange(isSwath ? [] : ofAxes);
        var dimensions = string.Join(", ", variable.Dimensions.Select(dimension => dimension.Name));
        var isMeasurement = DeclaredGaps.IsMeasurement(variable.Name, variable.Attributes, _unpacking.IsPacked);
        var scalars = CfScalarCoordinates.Read(_file, variable, _dimensions);
        var recognised = _products.Where(product => !product.IsOfSwaths)
            .Concat(_products.Where(product => product.IsOfSwaths && product.Covers(variable.Name)).Take(1)).Select(product => product.Name)
            .ToList();
        return new(_file.Format, variable.Name, grid, Shape.Scenes)
        {
            Attributes = _packing.Remaining(DeclaredGaps.Remaining(CfPackingReader.Remaining(variable.Attributes), isMeasurement))
                .Without("coordinates", "ancillary_variables", "cell_measures", "grid_mapping", ProductScreen.ValidPixels)
                .Without(LevelCursor.NamesAttribute),
            GlobalAttributes = _file.Attributes,
            TimeName = _dimensions.Time is { } time && (time.Length > 1 || CfRoles.Of(_file, time) == AxisRole.Time) ? time.Name : "time",
            Times = isSwath ? SwathTimes(variable, warnings) : CfTimeReader.Read(_file, variable, _dimensions.Time, warnings),
            Layers = _notes.Value.Layers | (_errors?.Layers ?? 0) | (isSwath ? PixelLayers.Latitude | PixelLayers.Longitude : 0),
            ScalarCoordinates = scalars,
            Mask = _mask.Value?.Describe(),
            IsScreened = !_screen.IsEmpty,
            IsGraded = _screen.IsGraded,
            HasBias = _screen.HasBias,
            IsTimeGuessed = _dimensions.IsTimeGuessed,
            HasLevels = _dimensions.Level is not null,
            Levels = _dimensions.Level?.Whole,
            AppliedLayers = _screen.AppliedLayers,
            WantedLayers = _screen.WantedLayers,
            OtherLayers = [.. _file.Variables.Where(other => IsOnOtherGrid(other, variable)).Select(other => other.Name)],
            SharedFiles = _sharedFiles,
            Blocks = _values.Blocks,
            Decoding =
            [
                .. recognised.Count == 0 ? Array.Empty<string>() : [$"The files are recognised as {string.Join(" and ", recognised)}."],
                $"The variable is {variable.FullName}({dimensions}), with rows along {grid.Y.Dimension}, columns along {grid.X.Dimension}.",
                .. DescribeLevel(scalars),
                .. _unpacking.Describe(),
                .. variable.Decoding,
                .. _screen.Decoding,
                .. new[] { _errors?.Decoding }.OfType<Remark>(),
            ],
            Warnings = warnings,
            Doubts = [.. _screen.Doubts, .. CfGridReader.Doubts(grid), .. new[] { _packing.Doubt }.OfType<Remark>()],
        };
    }

    public void MoveTo(int level)
    {
        if (_dimensions.Level is { Whole: not null } cursor)
        {
            cursor.Index = level;
        }
    }

    public void Read(int index, PixelWindow window, Span<float> into) => _values.Read(index, window, into);

    public void Screen(int index, PixelWindow window, Span<float> values, Losses? losses) => _screen.Apply(index, window, values, losses);

    public bool ReadLayer(PixelLayers layer, int index, PixelWindow window, Span<float> into)
    {
        switch (layer)
        {
            case PixelLayers.Seconds when _notes.Value.Layers.HasFlag(layer):
                _notes.Value.ReadSeconds(index, window, into);
                return true;
            case PixelLayers.Ice when _notes.Value.Layers.HasFlag(layer):
                _notes.Value.ReadIce(index, window, into);
                return true;
            case PixelLayers.Errors when _errors is not null:
                _errors.Read(index, window, into);
                return true;
            case PixelLayers.Latitude or PixelLayers.Longitude when _navigation is not null:
                _navigation.Read(layer, index, window, into);
                return true;
            default:
                return false;
        }
    }

    public Unpacking UnpackingOf(int index) => _unpacking;

    public void ReadSea(PixelWindow window, Span<float> into) => _mask.Value?.Read(window, into);

    public void Dispose() => _file.Dispose();

    /// <summary>A swath with no time coordinate is timed at its start, as its name may give only the day.</summary>
    private FileTimes? SwathTimes(StoredVariable variable, List<Remark> warnings)
    {
        var times = CfTimeReader.Read(_file, variable, _dimensions.Time, warnings);
        return times is not { Coordinate: not null, AreDates: true } && Shape.Scenes == 1
            && FileTimes.Coverage(_file.Attributes) is ({ } start, var end) && !(end - start > TimeSpan.FromHours(12))
                ? FileTimes.Of([start], "the start of the time coverage attributes")
                : times;
    }

    private IEnumerable<string> DescribeLevel(List<ScalarCoordinate> scalars)
    {
        if (_dimensions.Level is { Whole: null, Dimension: var dimension, Index: var index })
        {
            var name = CfRoles.Coordinate(_file, dimension)?.Name;
            var at = scalars.Find(scalar => scalar.Name == name) is { } level ? $", at {level.Quantity}," : "";
            yield return $"Level {index + 1} of the {dimension.Length} along '{dimension.Name}'{at} is read.";
        }
    }

    private bool IsOnOtherGrid(StoredVariable other, StoredVariable variable) =>
        other.Type is not null && other.Path == variable.Path && other.Dimensions.Count == variable.Dimensions.Count
        && SceneVariable.On(other, _dimensions) is null && !other.Dimensions.Contains(_dimensions.Y);

    /// <summary>NOAA's VIIRS keeps the packing of <c>VLST</c> in the variables <c>LST_ScaleFact</c> and <c>LST_Offset</c>.</summary>
    private Attributes WithPackingVariables(StoredVariable variable)
    {
        var attributes = variable.Attributes;
        foreach (var scalar in _file.Variables.Where(other => other.Type is not null && other.Shape.All(length => length == 1)))
        {
            var stem = scalar.Name.Split('_', 2);
            var attribute = stem is [[_, ..] name, var role] && variable.Name.EndsWith(name, StringComparison.Ordinal)
                ? VariableNames.Key(role) switch
                {
                    "scalefact" or "scalefactor" or "scale" => "scale_factor",
                    "offset" or "addoffset" => "add_offset",
                    _ => null,
                }
                : null;
            attributes = attribute is null ? attributes : attributes.With(attribute, scalar.ReadCoordinates());
        }

        return attributes;
    }
}
