using Dineof.Formats.Catalogue;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Products;
using Dineof.Formats.Projections;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;
using Dineof.Formats.Writing;
using Dineof.Gridding;

namespace Dineof.Formats.Gridding;

/// <summary>Reads the header of each file to be gridded, one open file at a time.</summary>
internal sealed class GranuleSurvey(CellGrid cells, ReadOptions options)
{
    private const int MostWarnings = 20;

    /// <summary>A swath's coverage attributes are believed if they span no more than this: a few orbits.</summary>
    private static readonly TimeSpan LongestSwath = TimeSpan.FromHours(12);

    private readonly SiblingLayers _siblings = new(options);
    private readonly List<SceneFileHeader> _kinds = [];
    private readonly List<(GridNavigation Navigation, PixelWindow? Cover)> _grids = [];

    public List<Remark> Warnings { get; } = [];

    /// <summary>Whether a file may have pixels on the grid, as far as its header tells.</summary>
    public bool MayTouch(Granule granule) => granule.FixedGrid is { } grid
        ? _grids.Exists(known => known.Navigation == grid && known.Cover is not null)
        : granule.Bounds?.Overlaps(cells, cells.Whole) != false;

    /// <summary>Null for a file that is refused, where the caller asked to go on.</summary>
    public Granule? TryRead(InputSpec spec)
    {
        try
        {
            using var file = SceneFiles.Open(spec, options).File;
            SceneLimits.Require(spec.Path, file.Shape.Scenes, file.Shape.Rows, file.Shape.Columns);
            var header = file.ReadHeader();
            var siblings = _siblings.Find(spec, header);
            List<Remark> warnings = [.. header.Warnings, .. IdleOptions.In(header, siblings, options)];
            header.Doubts.ToList().ForEach(doubt => options.Doubt(Refusal.Of(spec.Path, doubt), warnings));
            Warn(warnings);
            var isSwath = header.Layers.HasFlag(PixelLayers.Latitude);
            var granule = new Granule(spec, KindOf(header), file.Shape, header.Times)
            {
                Passes = [],
                FixedGrid = isSwath ? null : NavigationOf(header.Grid, spec.Path),
                Bounds = isSwath ? GranuleBounds.Of(header.GlobalAttributes) : null,
                Layers = header.Layers,
                BlockRows = header.Blocks.Rows,
                HasLandMask = header.Mask is { IsDeclared: true } && options is { Mask: null, Purpose: not ReadPurpose.Overlay }
                    && !(options.Infers && Quantities.Of(header.Variable).IsOfLand()),
                Satellite = SatelliteNames.Of(spec.Path, header.GlobalAttributes),
                IsGraded = header.IsGraded || siblings.Exists(sibling => sibling.Rule.Question is null),
                SharedFiles = header.SharedFiles,
                Unpacking = file.UnpackingOf(0),
                Siblings = siblings,
            };
            return granule with { Passes = [.. Enumerable.Range(0, header.Scenes).Select(scene => PassOf(granule, file, header, scene))] };
        }
        catch (InvalidInputException refusal) when (options.OnSkipped is { } report)
        {
            report(refusal.About(spec.Path));
            return null;
        }
    }

    private void Warn(IEnumerable<Remark> warnings) =>
        Warnings.AddRange([.. warnings.Except(Warnings).Take(MostWarnings - Warnings.Count)]);

    private SceneFileHeader KindOf(SceneFileHeader header)
    {
        static (string, string, double?) Key(SceneFileHeader of) => (
            of.Variable.ToLowerInvariant(),
            UnitNames.Plain(of.Attributes.Text("units")),
            of.ScalarCoordinates.FirstOrDefault(level => level.IsVertical)?.Value);
        bool IsAlike(SceneFileHeader kind) => Key(kind) == Key(header) && LevelAxis.Difference(kind.Levels, header.Levels) is null;
        if (!_kinds.Exists(IsAlike))
        {
            _kinds.Add(header);
        }

        return _kinds.First(IsAlike);
    }

    private GridNavigation NavigationOf(Grid grid, string path)
    {
        if (_grids.FindLast(known => DocumentCoordinates.AreSame(known.Navigation.Grid, grid)).Navigation is { } found)
        {
            return found;
        }

        var navigation = GridNavigation.Of(grid, path);
        _grids.Add((navigation, GridCover.Of(navigation, cells, cells.Whole)));
        return navigation;
    }

    /// <summary>A swath says when it began and ended. For any other file with times of its pixels, those over the grid are read.</summary>
    private Pass PassOf(Granule granule, ISceneFile file, SceneFileHeader header, int scene)
    {
        var date = header.Times is { AreDates: true } times ? times.Calendar.ToDateTime(times.Days[scene]) : null;
        var pass = Pass.Unmeasured(granule.Path, date is { } known ? Pass.Seconds(known) : double.NaN);
        if (date is null || !header.Layers.HasFlag(PixelLayers.Seconds) || !MayTouch(granule)
            || date < options.From?.AddDays(-32) || date > options.To?.AddDays(32))
        {
            return pass.Measured();
        }

        if (granule is { FixedGrid: null, Shape.Scenes: 1 } && FileTimes.Coverage(header.GlobalAttributes) is ({ } start, { } end)
            && start < end && end - start <= LongestSwath && (date.Value - start).Duration() <= LongestSwath)
        {
            // One that ends on the stroke of midnight has nothing of the next day.
            return pass with { First = Pass.Seconds(start), Last = Pass.Seconds(end) - 0.001 };
        }

        var window = _grids.Find(grid => grid.Navigation == granule.FixedGrid).Cover ?? new(0, 0, file.Shape.Rows, file.Shape.Columns);
        foreach (var band in GranuleReader.BandsOf(window, granule))
        {
            using var seconds = new Rented<float>(Bands.Pixels(band));
            file.ReadLayer(PixelLayers.Seconds, scene, band, seconds.Span);
            pass = pass.Spanning(seconds.Span);
        }

        return pass.Measured();
    }
}
