using Dineof.Formats.Catalogue;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>Reads the headers of a series' files, one open file at a time, and keeps those that belong together.</summary>
internal sealed class FileSurvey(ReadOptions options)
{
    private readonly List<FileKind> _kinds = [];
    private readonly SiblingLayers _siblings = new(options);

    /// <summary>For each kind of file that is kept, where the pixels of the series' whole grid lie in it.</summary>
    public Dictionary<FileKind, PixelMap> Placements { get; } = [];

    /// <summary>The grid that holds all the files, where their extents differ and they are joined.</summary>
    public Grid? Union { get; private set; }

    /// <inheritdoc cref="SeriesDescription.Satellites"/>
    public IReadOnlyList<string> Parted { get; private set; } = [];

    /// <summary>The files, in the order given, and the kind that most of them are.</summary>
    public (List<SeriesFile> Files, FileKind Main) Read(IReadOnlyList<InputSpec> specs)
    {
        var files = NamedDates.Read(specs, options, TryRead, file => file.Times);
        if (files.Count == 0)
        {
            throw Refusal.Of(
                specs[0].Path, $"{(specs.Count == 1 ? "it cannot" : "neither this file nor any other can")} be read. Check the downloads.");
        }

        files = files.FindAll(MayBeInRange) is { Count: > 0 } inRange ? inRange : files;
        (files, Parted) = Satellites.Part(files, file => file.Satellite, file => file.Times, options.Satellite, specs[0].Path);
        var main = files.GroupBy(file => file.Kind).MaxBy(kind => kind.Count())?.Key ?? files[0].Kind;
        Union = UnionOf(files, main);
        return (files.FindAll(file => Fits(file, main)), main);
    }

    /// <summary>Refuses a file, or leaves it out where the caller asked for that.</summary>
    public void Reject(InvalidInputException refusal)
    {
        if (options.OnSkipped is null)
        {
            throw refusal;
        }

        options.OnSkipped(refusal);
    }

    private string? Difference(FileKind kind, InputSpec spec, SceneFileHeader header, out PixelMap? placement, Grid? union = null)
    {
        var own = kind.Header;
        (placement, var difference) = GridMatch.Find(own.Grid, header.Grid, GridMatch.SeriesTolerance);
        if (union is not null)
        {
            placement = placement is not null ? ShiftedGrids.Place(union, own.Grid)?.Then(placement)
                : ShiftedGrids.Offset(own.Grid, header.Grid) is null ? null
                : ShiftedGrids.Place(union, header.Grid);
        }

        // Without coordinates, only their names tell tiles apart.
        var (tile, otherTile) = (LayerNames.TileIn(Path.GetFileName(kind.First.Path)), LayerNames.TileIn(Path.GetFileName(spec.Path)));
        var isOtherTile = tile is not null && otherTile is not null && tile != otherTile
            && (placement is null || (options.Infers && header.Grid is { Y.Values: null, Latitudes: null }));
        return FileAgreement.Difference(kind.First, own, spec, header, options)
            ?? (isOtherTile ? $"is of the tile {otherTile}, not {tile}" : placement is null ? difference : null);
    }

    private static bool IsOnEarth(Grid grid) =>
        grid is { IsGeographic: true } or { Latitudes: not null } or { Mapping: not null } or { GeoTiff: not null };

    private static bool IsShifted(FileKind kind, FileKind main) =>
        GridMatch.Find(main.Header.Grid, kind.Header.Grid, GridMatch.SeriesTolerance).Map is null
        && ShiftedGrids.Offset(main.Header.Grid, kind.Header.Grid) is not null;

    /// <summary>
    /// Without a box, extents are joined only where shifting is the rule. One odd file is more likely a mistake, and an unattended
    /// job's grid must not change from run to run.
    /// </summary>
    private Grid? UnionOf(List<SeriesFile> files, FileKind main)
    {
        var shifted = files.GroupBy(file => file.Kind).Where(kind => IsShifted(kind.Key, main)).ToList();
        var isTheRule = options.OnSkipped is null && shifted.Count > 1 && 4 * shifted.Sum(kind => kind.Count()) >= files.Count;
        return shifted.Count > 0 && (options.Box is not null || isTheRule)
            ? ShiftedGrids.Union(main.Header.Grid, shifted.Select(kind => kind.Key.Header.Grid))
            : null;
    }

    private bool MayBeInRange(SeriesFile file) =>
        (options.From ?? options.To) is null || file.Times is not { AreDates: true } times
        || times.Days.Any(day => times.Calendar.ToDateTime(day) is { } time && !(time < options.From) && !(time > options.To));

    private SeriesFile? TryRead(InputSpec spec)
    {
        try
        {
            var (file, isGzipped) = SceneFiles.Open(spec, options);
            using (file)
            {
                SceneLimits.Require(spec.Path, file.Shape.Scenes, file.Shape.Rows, file.Shape.Columns);
                var header = file.ReadHeader();
                var siblings = _siblings.Find(spec, header);
                List<Remark> warnings = [.. header.Warnings, .. IdleOptions.In(header, siblings, options)];
                header.Doubts.ToList().ForEach(doubt => options.Doubt(Refusal.Of(spec.Path, doubt), warnings));
                return new(spec, KindOf(spec, header), header.Scenes, header.Times, header.Blocks)
                {
                    IsGzipped = isGzipped,
                    IsScreened = header.IsScreened || siblings.Count > 0,
                    Unpacking = file.UnpackingOf(0),
                    Siblings = siblings,
                    Mask = header.Mask,
                    Layers = header.Layers,
                    Satellite = SatelliteNames.Of(spec.Path, header.GlobalAttributes),
                    Instrument = SatelliteNames.InstrumentOf(spec.Path, header.GlobalAttributes),
                    IsGraded = header.IsGraded || siblings.Exists(sibling => sibling.Rule.Question is null),
                    SharedFiles = header.SharedFiles,
                    ScalarCoordinates = header.ScalarCoordinates,
                    Warnings = warnings,
                };
            }
        }
        catch (InvalidInputException refusal) when (options.OnSkipped is not null)
        {
            Reject(refusal.About(spec.Path));
            return null;
        }
    }

    private FileKind KindOf(InputSpec spec, SceneFileHeader header)
    {
        // A file without coordinates or units fits any, so it must not stand for files that have them.
        static (bool, string, bool) Stated(SceneFileHeader own) =>
            (own.Grid.Y.Values is null, UnitNames.Plain(own.Attributes.Text("units")),
                own.ScalarCoordinates.Any(level => level.IsVertical));
        var kind = _kinds.FindLast(
            known => Stated(known.Header) == Stated(header) && Difference(known, spec, header, out var placement) is null
                && placement?.IsIdentity == true);
        if (kind is null)
        {
            _kinds.Add(kind = new(spec, header));
        }

        // Swaths each have their own coordinates, and a folder of them must be refused before those fill the memory.
        return _kinds.Count(known => known.Header.Grid.Latitudes is not null) > 8
            ? throw Refusal.Of(spec.Path, $"the files all have different coordinates, as swaths do. Put them on one {OptionNames.Grid}.")
            : kind;
    }

    private bool Fits(SeriesFile file, FileKind main)
    {
        if (Placements.ContainsKey(file.Kind))
        {
            return true;
        }

        var difference = Difference(main, file.Spec, file.Kind.Header, out var placement, Union);
        if (difference is null && placement is not null)
        {
            Placements[file.Kind] = placement;
            return true;
        }

        var isElsewhere = FileAgreement.Difference(main.First, main.Header, file.Spec, file.Kind.Header, options) is null
            && new[] { main, file.Kind }.All(kind => IsOnEarth(kind.Header.Grid));
        var advice = !isElsewhere ? "Leave it out, or convert it to match."
            : Union is null && IsShifted(file.Kind, main)
                ? Remark.Of($"Leave it out, read a region of all the files with {OptionNames.Box}, or join them on one {OptionNames.Grid}.")
            : Remark.Of($"Leave it out, or join the files on one {OptionNames.Grid}.");
        Reject(Refusal.Of(file.Path, $"it {difference}, unlike {Path.GetFileName(main.First.Path)}. {advice}"));
        return false;
    }
}
