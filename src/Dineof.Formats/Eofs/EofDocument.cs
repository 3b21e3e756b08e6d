using System.Globalization;
using System.Numerics;
using System.Numerics.Tensors;
using Dineof.Eofs;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Eofs;

/// <summary>A NetCDF file of an analysis in the making: the times, the modes, and maps on each variable's grid or stations.</summary>
internal sealed class EofDocument
{
    public const string StationNames = "station_names";

    private readonly NetCdfDocument _document = new();
    private readonly EofModel _model;
    private readonly IReadOnlyList<EofSource> _sources;
    private readonly Dictionary<string, DocumentDimension> _stations = [];

    public EofDocument(string title, EofModel model, IReadOnlyList<EofSource> sources, Provenance provenance)
    {
        (_model, _sources, Units) = (model, sources, new(model, sources));
        _document.Attributes = CfAttributes.Global(sources[0].Description, provenance).With("title", title);
        Time = _document.AddTime(sources[0].Description);
        Mode = AddAxis("mode", "mode number", model.Count, first: 1);
    }

    public EofUnits Units { get; }

    public DocumentDimension Time { get; }

    public DocumentDimension Mode { get; }

    public static Attributes Named(string longName, string? units) => Attributes.Empty.With("long_name", longName).With("units", units);

    public DocumentDimension AddAxis(string name, string longName, int length, int first)
    {
        var dimension = _document.AddDimension(name, length);
        _document.Add(dimension.Name, [dimension], Named(longName, null), [.. Enumerable.Range(first, length)]);
        return dimension;
    }

    public void AddColumns(DocumentDimension along, IEnumerable<EofColumn> columns)
    {
        foreach (var (name, meaning, units, values) in columns)
        {
            _ = values[0] is double
                ? _document.Add(name, [along], Named(meaning, units), [.. values.Cast<double>()])
                : _document.Add(
                    name, [along], Named(meaning, units),
                    [.. values.Select(value => Convert.ToInt32(value, CultureInfo.InvariantCulture))]);
        }
    }

    public void AddPcs(PrincipalComponents pcs)
    {
        foreach (var part in ValuePart.All(_model))
        {
            var series = Enumerable.Range(0, _model.Count).Select(mode => part.Of(pcs[mode]));
            AddByMode("pc" + part.Suffix, Named("principal component" + part.Label, part.Units ?? Units.Pc), [.. series]);
        }
    }

    /// <summary>Adds a variable over time and mode, from one series a mode.</summary>
    public void AddByMode(string name, Attributes attributes, IReadOnlyList<double[]> series) => _document.Add(
        name, [Time, Mode], attributes.WithNaNFill<double>(),
        [.. Enumerable.Range(0, Time.Length).SelectMany(t => series.Select(mode => mode[t]))]);

    /// <summary>Adds a stack of maps, which are made one at a time on saving, and returns its name.</summary>
    public string AddMaps<T>(string name, int variable, DocumentDimension[] stack, Attributes attributes, Func<int, double[]> make)
        where T : unmanaged, IConvertible, IFloatingPointIeee754<T>
    {
        var (place, links) = Place(_sources[variable]);
        DocumentDimension[] dimensions = [.. stack, .. place];
        var (rows, columns) = DocumentVariable.MapShape(dimensions);
        var size = place.Aggregate(1L, (count, along) => count * along.Length);

        // A map is asked for in several bands, mostly one after the other. Threads that race here only make it twice.
        Tuple<int, double[]>? latest = null;
        return _document.AddRows<T>(name, dimensions, attributes.With(links).WithNaNFill<T>(), (plane, firstRow, into) =>
        {
            for (var at = (((long)plane * rows) + firstRow) * columns; !into.IsEmpty;)
            {
                var (index, start) = ((int)(at / size), (int)(at % size));
                var map = latest = latest is { } known && known.Item1 == index ? known : new(index, make(index));
                var length = Math.Min(into.Length, map.Item2.Length - start);
                TensorPrimitives.ConvertChecked<double, T>(map.Item2.AsSpan(start, length), into);
                into = into[length..];
                at += length;
            }
        });
    }

    /// <summary>Adds each variable's scenes as some modes rebuild them, whole and as anomalies.</summary>
    public void AddScenes(PrincipalComponents pcs, IReadOnlyList<int>? modes)
    {
        var which = modes is null ? "all modes" : "modes " + string.Join(", ", modes.Select(mode => mode + 1));
        foreach (var (v, series) in _sources.Select(source => source.Description).Index())
        {
            var whole = CfAttributes.Kept(series.Attributes).WithDefault("long_name", series.Variable)
                .With("comment", $"Rebuilt from {which}.");
            var part = Named($"anomaly of {Subject(v)} in {which}", Units.Anomaly(v));
            AddMaps<float>(series.Variable, v, [Time], whole, scene => pcs.Reconstruct(scene, modes, v));
            AddMaps<float>(series.Variable + "_anomaly", v, [Time], part, scene => pcs.ReconstructAnomaly(scene, modes, v));
        }
    }

    /// <summary>What was analysed of a variable.</summary>
    public string Subject(int variable) =>
        (_model.Layout.Variables[variable].Transform == Scenes.Transform.Log ? "log10 of " : "") + _sources[variable].Description.Variable;

    public void Save(string path, Attributes attributes, WriteRun run)
    {
        _document.Attributes = _document.Attributes.With(attributes);
        _document.Save(path, OutputFormat.NetCdf, run);
    }

    private (DocumentDimension[] Dimensions, Attributes Links) Place(EofSource source)
    {
        if (source.Table is not { } table)
        {
            var grid = _document.AddGrid(source.Description);
            return (grid.Dimensions, grid.Links);
        }

        var names = string.Join('\n', table.Stations);
        if (!_stations.TryGetValue(names, out var stations))
        {
            _stations[names] = stations = _document.AddDimension("station", table.Stations.Count);
            var attributes = Named("station number, in the order of the names", null).With(StationNames, names);
            _document.Add(stations.Name, [stations], attributes, [.. Enumerable.Range(1, stations.Length)]);
        }

        return ([stations], Attributes.Empty);
    }
}
