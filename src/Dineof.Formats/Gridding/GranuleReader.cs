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

/// <summary>
/// Streams granules onto the grid, in bands of scan lines. Each band is placed once for all its levels. Of one that misses the cells, only
/// the navigation is read.
/// </summary>
internal sealed class GranuleReader(CellGrid cells, ReadOptions options, UsualValues[]? usual) : IDisposable
{
    private const int PixelsInBand = 1 << 19, ValuesInBand = 1 << 23;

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
    private Binners[]? _binners;

    /// <summary>Bands that end where the file's blocks do, and are high enough to tell a pixel's size.</summary>
    public static IEnumerable<PixelWindow> BandsOf(PixelWindow window, Granule granule)
    {
        var pixels = Math.Min(PixelsInBand, ValuesInBand / (granule.Kind.Levels?.Count ?? 1));
        var wanted = Math.Max(4 * PixelPlaces.Steps, pixels / window.Columns);
        var rows = wanted > granule.BlockRows ? wanted / granule.BlockRows * granule.BlockRows : wanted;
        return Bands.Split(window, row => Math.Max(row, window.FirstRow + PixelPlaces.Steps) / rows);
    }

    /// <summary>Returns what was counted on the way at each level; null if the pass misses the cells.</summary>
    public PassCounts[]? AddTo(IReadOnlyList<StepSums> steps, Granule granule, int scene)
    {
        var area = steps[0].Area;
        if (WindowOf(granule, area) is not { } window)
        {
            return null;
        }

        PassBinner? BinnerFor(object? sums) => sums is null ? null : new(cells, area);
        var binners = _binners = _binners is { } kept && kept[0].Values.Area == area
            ? kept
            : [.. steps.Select(step => new Binners(new(cells, area), BinnerFor(step.Ice), BinnerFor(step.Weighted)))];
        Level[] levels = [.. steps.Select((step, index) => new Level(index, step, binners[index], new()))];
        var isWhole = false;
        try
        {
            Stream(levels, granule, scene, window);
            isWhole = true;
        }
        finally
        {
            Array.ForEach(levels, level => level.Finish(isWhole));
            if (!isWhole || granule.Shape.Scenes == 1)
            {
                Close();
            }
        }

        return levels.Any(level => level.Counts.Touches) ? Array.ConvertAll(levels, level => level.Counts) : null;
    }

    /// <inheritdoc cref="SeriesSample.PatchReader"/>
    public SamplePatch ReadPatch(Granule granule, int scene, int level, Func<PixelWindow, PixelWindow> choose) =>
        Open(granule).At(level).ReadPatch(scene, choose(WindowOf(granule, cells.Whole) ?? new(0, 0, 1, 1)));

    /// <summary>Frees the buffers too. Reading may go on.</summary>
    public void Dispose()
    {
        Close();
        _places.Clear();
        _binners = null;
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

    private void Stream(Level[] levels, Granule granule, int scene, PixelWindow window)
    {
        var area = levels[0].Step.Area;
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
            isNavigated = isNavigated || places.Reaches(area, new(float.PositiveInfinity));
            var hasCentre = places.Reaches(area, Vector2.Zero);
            levels[0].Counts.Touches |= hasCentre;
            if (hasCentre || places.Reaches(area, places.LargestPixel()))
            {
                foreach (var level in levels)
                {
                    AddBand(level, granule, scene, band, places, (latitudes, longitudes));
                }
            }
        }

        if (!isNavigated)
        {
            throw GridNavigation.NoNavigation(granule.Path, "all its latitudes or longitudes are missing");
        }
    }

    private void AddBand(
        Level level, Granule granule, int scene, PixelWindow band, PixelPlaces places,
        (Rented<float> Latitudes, Rented<float> Longitudes) degrees)
    {
        var (index, step, binners, counts) = level;
        var file = Open(granule).At(index).File;
        var pass = granule.Passes[scene];
        using var values = new Rented<float>(Bands.Pixels(band));
        using var other = new Rented<float>(Bands.Pixels(band));

        // Of a fixed grid, a tile reads only its own part.
        var rules = new ValueRules { Usual = usual?[index], MayRefuse = granule.FixedGrid is null || step.Area == cells.Whole };
        ReadScreened(granule, scene, band, rules, values.Span, other.Span, counts.Losses);
        counts.AddKept(values.Span);
        var needsTimes = !double.IsNaN(pass.Time) && step.NeedsTimes(pass);
        if (needsTimes)
        {
            other.Span.Fill(float.NaN);
            file.ReadLayer(PixelLayers.Seconds, scene, band, other.Span);
            step.Select(pass, values.Span, other.Span, degrees.Latitudes.Span, degrees.Longitudes.Span);
        }

        binners.Values.Add(places, values.Span, needsTimes ? other.Span : []);
        if (binners.Errors is not null && file.ReadLayer(PixelLayers.Errors, scene, band, other.Span))
        {
            StatedErrors.Convert(new(values.Span) { Errors = other.Span, Transform = step.Transform }, granule.Layers, rules.Usual);
            binners.Errors.Add(places, other.Span, []);
        }

        // Most swaths have no ice at all, and then need not be binned for it.
        if (binners.Ice is not null && file.ReadLayer(PixelLayers.Ice, scene, band, other.Span)
            && (granule.FixedGrid is not null || TensorPrimitives.MaxNumber<float>(other.Span) > 0))
        {
            binners.Ice.Add(places, other.Span, []);
        }
    }

    private void ReadScreened(
        Granule granule, int scene, PixelWindow band, ValueRules rules, Span<float> values, Span<float> spare, Losses losses)
    {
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

    /// <summary>For a level's values, and for its ice and its errors where those are kept.</summary>
    private sealed record Binners(PassBinner Values, PassBinner? Ice, PassBinner? Errors);

    /// <summary>One level of the pass that is being read.</summary>
    private sealed record Level(int Index, StepSums Step, Binners Binners, PassCounts Counts)
    {
        /// <summary>Only a pass that was read whole reaches the sums.</summary>
        public void Finish(bool isWhole)
        {
            if (isWhole && Binners.Errors is not null && Step.Weighted is not null)
            {
                Binners.Values.Weigh(Binners.Errors, Step.Weighted);
            }

            Counts.Touches |= Binners.Values.Finish(isWhole ? Step.Values : null);
            Binners.Ice?.Finish(isWhole ? Step.Ice : null);
            Binners.Errors?.Finish(sums: null);
        }
    }
}
