using System.Numerics;
using System.Numerics.Tensors;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Projections;
using Dineof.Formats.Reading;
using Dineof.Formats.Values;
using Dineof.Formats.Writing;
using Dineof.Gridding;
using Dineof.Scenes;

namespace Dineof.Formats.Gridding;

/// <summary>Streams granules onto the grid, in bands of scan lines. Of a band that misses the cells, only the navigation is read.</summary>
internal sealed class GranuleReader(CellGrid cells, ReadOptions options, UsualValues? usual) : IDisposable
{
    private const int PixelsInBand = 1 << 19;

    /// <summary>
    /// Where a fixed grid's centres lie on the cells' edges, rounding would send some either way, in stripes. They are moved by this
    /// share of a cell.
    /// </summary>
    private const double Nudge = 0.005;

    private readonly CellGrid _nudged = cells with
    {
        FirstLatitude = cells.Latitude(-Nudge),
        West = cells.Longitude(-Nudge),
    };

    private readonly Dictionary<bool, PixelPlaces> _places = [];
    private (Granule Granule, ScreenedFile File)? _open;
    private (GridNavigation Grid, Area Area, PixelWindow? Window)? _cover;
    private PassBinner? _values;
    private PassBinner? _ice;
    private PassBinner? _errors;

    /// <summary>Bands that end where the file's blocks do, and are high enough to tell a pixel's size.</summary>
    public static IEnumerable<PixelWindow> BandsOf(PixelWindow window, Granule granule)
    {
        var wanted = Math.Max(4 * PixelPlaces.Steps, PixelsInBand / window.Columns);
        var rows = wanted > granule.BlockRows ? wanted / granule.BlockRows * granule.BlockRows : wanted;
        return Bands.Split(window, row => Math.Max(row, window.FirstRow + PixelPlaces.Steps) / rows);
    }

    /// <summary>Returns what was counted on the way; null if the pass misses the cells.</summary>
    public PassCounts? AddTo(StepSums step, Granule granule, int scene)
    {
        if (WindowOf(granule, step.Area) is not { } window)
        {
            return null;
        }

        _values = _values?.Area == step.Area ? _values : new(cells, step.Area);
        _ice = step.Ice is null ? null : _ice?.Area == step.Area ? _ice : new(cells, step.Area);
        _errors = step.Weighted is null ? null : _errors?.Area == step.Area ? _errors : new(cells, step.Area);
        var counts = new PassCounts();
        var isWhole = false;
        try
        {
            Stream(step, granule, scene, window, counts);
            if (_errors is not null && step.Weighted is not null)
            {
                _values.Weigh(_errors, step.Weighted);
            }

            isWhole = true;
        }
        finally
        {
            counts.Touches |= _values.Finish(isWhole ? step.Values : null);
            _ice?.Finish(isWhole ? step.Ice : null);
            _errors?.Finish(sums: null);
            if (!isWhole || granule.Shape.Scenes == 1)
            {
                Close();
            }
        }

        return counts.Touches ? counts : null;
    }

    /// <inheritdoc cref="SeriesSample.PatchReader"/>
    public SamplePatch ReadPatch(Granule granule, int scene, Func<PixelWindow, PixelWindow> choose) =>
        Open(granule).ReadPatch(scene, choose(WindowOf(granule, cells.Whole) ?? new(0, 0, 1, 1)));

    /// <summary>Frees the buffers too. Reading may go on.</summary>
    public void Dispose()
    {
        Close();
        _places.Clear();
        _values = _ice = _errors = null;
    }

    private PixelWindow? WindowOf(Granule granule, Area area)
    {
        if (granule.FixedGrid is not { } grid)
        {
            return granule.Bounds?.Overlaps(cells, area) == false ? null : new(0, 0, granule.Shape.Rows, granule.Shape.Columns);
        }

        _cover = _cover is { } last && last.Grid == grid && last.Area == area ? last : (grid, area, GridCover.Of(grid, cells, area));
        return _cover.Value.Window;
    }

    private void Stream(StepSums step, Granule granule, int scene, PixelWindow window, PassCounts counts)
    {
        var file = Open(granule).File;
        var isOnAxes = granule.FixedGrid?.Grid.IsGeographic == true;
        var places = _places.TryGetValue(isOnAxes, out var known) ? known : _places[isOnAxes] = new(isOnAxes ? _nudged : cells);
        places.BeginPass(window.Columns);
        var isNavigated = granule.FixedGrid is not null;
        foreach (var band in BandsOf(window, granule))
        {
            using var latitudes = new Rented<float>(Bands.Pixels(band));
            using var longitudes = new Rented<float>(Bands.Pixels(band));
            granule.FixedGrid?.Read(band, latitudes.Span, longitudes.Span);
            if (granule.FixedGrid is null)
            {
                file.ReadLayer(PixelLayers.Latitude, scene, band, latitudes.Span);
                file.ReadLayer(PixelLayers.Longitude, scene, band, longitudes.Span);
            }

            places.Next(latitudes.Span, longitudes.Span);
            isNavigated = isNavigated || places.Reaches(step.Area, new(float.PositiveInfinity));
            var hasCentre = places.Reaches(step.Area, Vector2.Zero);
            counts.Touches |= hasCentre;
            if (hasCentre || places.Reaches(step.Area, places.LargestPixel()))
            {
                AddBand(step, granule, scene, band, places, (latitudes, longitudes), counts);
            }
        }

        if (!isNavigated)
        {
            throw GridNavigation.NoNavigation(granule.Path, "all its latitudes or longitudes are missing");
        }
    }

    private void AddBand(
        StepSums step,
        Granule granule,
        int scene,
        PixelWindow band,
        PixelPlaces places,
        (Rented<float> Latitudes, Rented<float> Longitudes) degrees,
        PassCounts counts)
    {
        var file = Open(granule).File;
        var pass = granule.Passes[scene];
        using var values = new Rented<float>(Bands.Pixels(band));
        using var other = new Rented<float>(Bands.Pixels(band));
        ReadScreened(granule, scene, band, step.Area == cells.Whole, values.Span, other.Span, counts.Losses);
        counts.AddKept(values.Span);
        var needsTimes = !double.IsNaN(pass.Time) && step.NeedsTimes(pass);
        if (needsTimes)
        {
            other.Span.Fill(float.NaN);
            file.ReadLayer(PixelLayers.Seconds, scene, band, other.Span);
            step.Select(pass, values.Span, other.Span, degrees.Latitudes.Span, degrees.Longitudes.Span);
        }

        _values?.Add(places, values.Span, needsTimes ? other.Span : []);
        if (_errors is not null && file.ReadLayer(PixelLayers.Errors, scene, band, other.Span))
        {
            StatedErrors.Convert(new(values.Span) { Errors = other.Span, Transform = step.Transform }, granule.Layers, usual);
            _errors.Add(places, other.Span, []);
        }

        // Most swaths have no ice at all, and then need not be binned for it.
        if (_ice is not null && file.ReadLayer(PixelLayers.Ice, scene, band, other.Span)
            && (granule.FixedGrid is not null || TensorPrimitives.MaxNumber<float>(other.Span) > 0))
        {
            _ice.Add(places, other.Span, []);
        }
    }

    private void ReadScreened(
        Granule granule, int scene, PixelWindow band, bool isWholeGrid, Span<float> values, Span<float> spare, Losses losses)
    {
        // Of a fixed grid, a tile reads only its own part.
        var rules = new ValueRules { Usual = usual, MayRefuse = granule.FixedGrid is null || isWholeGrid };
        Open(granule).Read(scene, band, values, rules, losses);
        for (var pixel = 0; options.Recode is { } recode && pixel < values.Length; pixel++)
        {
            values[pixel] = recode(values[pixel]);
        }

        if (granule.HasLandMask)
        {
            Open(granule).File.ReadSea(band, spare);
            losses.Add(PassCounts.Land.Cause, PassCounts.Land.Apply<float>(values, spare));
        }
    }

    private ScreenedFile Open(Granule granule)
    {
        if (_open is not { } open || !ReferenceEquals(open.Granule, granule))
        {
            Close();
            _open = open = (granule, new(granule.Spec, granule.Shape, granule.Siblings, options));
        }

        return open.File;
    }

    private void Close()
    {
        _open?.File.Dispose();
        _open = null;
    }
}
