using Dineof.Filling;
using Dineof.Formats.Backgrounds;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Scenes;
using Dineof.Tiling;

namespace Dineof.Workflows.Observations;

/// <summary>A <see cref="FillVariable"/> that is still on disk, such as one level. The source stays its caller's to dispose.</summary>
internal sealed record InputVariable(ISceneSource Source)
{
    /// <summary>Known once the whole series has been loaded.</summary>
    private SpeckValues? _specks;

    public string Name { get; init; } = Source.Description.Variable;

    public Transform Transform { get; init; }

    /// <summary>True where the user left that to the job.</summary>
    public bool ChoseTransform { get; init; }

    /// <inheritdoc cref="InputOptions.MinSeen"/>
    public double MinSeen { get; init; }

    /// <summary>Whether specks are left out of a sea that is told by its sightings.</summary>
    public bool LeavesSpecks { get; init; }

    /// <summary>True where the user asked for no land mask.</summary>
    public bool IsUnmasked { get; init; }

    /// <summary>True in a full fit, where no saved model adds its sea to the one that the scenes show.</summary>
    public bool IsFittedAnew { get; init; }

    /// <summary>Set where the sea must be that of earlier results.</summary>
    public FixedSea? FixedSea { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>The <c>FILE#VARIABLE</c> of the pixels to cross-validate on.</summary>
    public string? Withheld { get; init; }

    /// <summary>What the fill departs from. It too stays its caller's to dispose.</summary>
    public BackgroundSource? Background { get; init; }

    public SeriesDescription Description => Source.Description;

    /// <summary>True where the land mask, if there is one, says all that there is to say of the sea.</summary>
    public bool TakesItsMask => MinSeen == 0 && Description.MaskShowsTheFloor;

    /// <summary>What messages call the main input.</summary>
    public static string MainName(InputOptions input) =>
        input.Paths is [var only] ? only : $"{input.Paths[0]} and {input.Paths.Count - 1} more";

    public static InputVariable Main(ISceneSource source, InputOptions input) =>
        Of(source, MainName(input), input.Transform, input.Mask, input) with
        {
            Minimum = input.Minimum,
            Maximum = input.Maximum,
            Withheld = input.CrossValidationMask,
        };

    public static InputVariable Further(ISceneSource source, FurtherInput further, InputOptions input) =>
        Of(source, further.Path, further.Transform, further.Mask, input);

    public static PixelWindow Window(Tile tile) => new(tile.Rows.Start, tile.Columns.Start, tile.Rows.Length, tile.Columns.Length);

    /// <summary>Reads the whole series of a variable's levels.</summary>
    public static FillVariable[] Load(IReadOnlyList<InputVariable> levels, IProgress<double> progress, CancellationToken cancellation)
    {
        foreach (var merged in levels.Select(level => level.Source).OfType<MergedSource>())
        {
            merged.Calibrate(cancellation);
        }

        var read = SeriesLoader.LoadLevels(Sources(levels), window: null, scenes: null, progress, cancellation);
        var withheld = levels[0].Withheld is { } spec ? SeriesLoader.LoadPixelSets(spec, levels[0].Description) : null;
        var backgrounds = Backgrounds(levels) is [_, ..] sources
            ? SeriesLoader.LoadLevels(sources, window: null, scenes: null, progress: null, cancellation)
            : null;
        FillVariable Loaded(InputVariable level, int index)
        {
            var series = level.WithItsSea(read[index].Series);
            series = level.FixedSea is null ? series : series.WithSea(level.FixedSea.InPlaceOf(series.SeaMask));
            var variable = level.ToFill(read[index] with { Series = series }, withheld?[index]);
            return backgrounds is null || level.Background is null ? variable : variable with
            {
                Background = series.SeaPixels == 0 && variable.Level is not null
                    ? backgrounds[index].Series.Scenes
                    : BackgroundMaps.Complete(backgrounds[index].Series.Scenes, series.SeaMask) ?? throw Refusal.Of(
                        level.Description.AtLevel(level.Background.Files[0]),
                        "at some times the background has no value at sea. Leave out its empty maps."),
            };
        }

        return [.. levels.Select(Loaded)];
    }

    /// <summary>Reads one tile of them. Its sea is that of the whole series, as a pixel may be seen in some time windows only.</summary>
    public static FillVariable[] Load(
        IReadOnlyList<InputVariable> levels, Tile tile, IReadOnlyList<SeaMap> maps, CancellationToken cancellation)
    {
        var pieces = tile.Pieces(maps[0].Columns);
        double[] days = [.. levels[0].Description.Scenes.Skip(tile.Scenes.Start).Take(tile.Scenes.Length).Select(scene => scene.Day)];
        var read = TilePieces.Load(Sources(levels), pieces, cancellation);
        var withheld = levels[0].LoadWithheld(tile, pieces);
        var backgrounds = Backgrounds(levels) is [_, ..] sources ? TilePieces.Load(sources, pieces, cancellation) : null;
        FillVariable Loaded(InputVariable level, int index)
        {
            var ((scenes, errors, shifts), map) = (read[index], maps[index]);
            var series = new SceneSeries(tile.Rows.Length, tile.Columns.Length, scenes, days, tile.Crop(map.Sea, map.Columns))
            {
                WrapsAround = map.WrapsAround && tile.Columns.Length == map.Columns,
            };

            // A tile that the background does not reach, such as one with only a lake, is filled without it.
            return level.ToFill(new(series, errors, shifts), withheld?[index]) with
            {
                Background = backgrounds is null ? null : BackgroundMaps.Complete(backgrounds[index].Values, series.SeaMask),
            };
        }

        return [.. levels.Select(Loaded)];
    }

    /// <summary>The observations that the fills of a variable's levels have left out as specks.</summary>
    public static IEnumerable<SpeckValues> Specks(
        IReadOnlyList<InputVariable> levels, IReadOnlyList<IFilledField> filled, CancellationToken cancellation)
    {
        var first = levels[0];
        return first._specks is not null ? levels.Select(level => level._specks).OfType<SpeckValues>()
            : first.LeavesSpecks && first.Source.ReadSea(PixelWindow.Whole(first.Description.Grid)) is null
            ? SpeckValues.Read(first.Source, filled, cancellation)
            : filled.Select(field => new SpeckValues(field.Count));
    }

    /// <inheritdoc cref="RegionalVariable.RowReader"/>
    public void ReadBackground(int scene, int firstRow, Span<float> into)
    {
        var background = Background ?? throw new InvalidOperationException("The variable has no background.");
        var columns = Description.Grid.Columns;
        lock (background.Levels[0])
        {
            background.Read(scene, new(firstRow, 0, into.Length / columns, columns), into);
        }
    }

    private static InputVariable Of(ISceneSource source, string name, Transform? transform, string? mask, InputOptions input) => new(source)
    {
        Name = source.Description.AtLevel(name),
        Transform = transform ?? TransformChoice.For(source.Description),
        ChoseTransform = transform is null,
        MinSeen = input.MinSeen,
        IsUnmasked = ReadOptions.IsNoMask(mask),
        LeavesSpecks = mask is null && input is { MinSeen: 0, AsDeclared: false },
    };

    private static List<(ISceneSource, Transform?)> Sources(IReadOnlyList<InputVariable> levels) =>
        [.. levels.Select(level => (level.Source, (Transform?)level.Transform))];

    private static List<(ISceneSource, Transform?)> Backgrounds(IReadOnlyList<InputVariable> levels) =>
        [.. levels.Select(level => level.Background).OfType<ISceneSource>().Select(background => (background, (Transform?)null))];

    private SceneSeries WithItsSea(SceneSeries series)
    {
        var mask = Source.ReadSea(PixelWindow.Whole(Description.Grid));
        _specks = new(series.Count);
        if (TakesItsMask && mask is not null)
        {
            return series;
        }

        var timesSeen = new int[series.SeaMask.Length];
        Array.ForEach(series.Scenes, scene => Sightings.Add(scene, timesSeen));
        series = series.WithSea(Sightings.Sea(this, timesSeen, mask));
        _specks = LeavesSpecks && mask is null ? SpeckValues.Of(series, timesSeen) : _specks;
        return series;
    }

    private FillVariable ToFill(WeighedSeries read, PixelSet? withheld) => new(read.Series)
    {
        StatedErrors = read.Errors,
        Shifts = read.Shifts,
        Name = Name,
        Level = Description.Levels is null ? null : Description.Level,
        Transform = Transform,
        Minimum = Minimum,
        Maximum = Maximum,
        Withheld = withheld,
        Assumed = (Source as MergedSource)?.Assumed,
    };

    private PixelSet[]? LoadWithheld(Tile tile, Tile[] pieces)
    {
        if (Withheld is null)
        {
            return null;
        }

        var always = Array.ConvertAll(pieces, piece => SeriesLoader.LoadPixelSets(Withheld, Description, Window(piece)));
        int InTile(int piece, int pixel)
        {
            var (row, column) = Math.DivRem(pixel, pieces[piece].Columns.Length);
            return (row * tile.Columns.Length) + (piece * pieces[0].Columns.Length) + column;
        }

        int[] Pixels(int level, int scene) =>
            [.. always.SelectMany((sets, piece) => sets[level][scene].Select(pixel => InTile(piece, pixel))).Order()];
        PixelSet OfLevel(int level) => new(Enumerable.Range(tile.Scenes.Start, tile.Scenes.Length).Select(scene => Pixels(level, scene)));
        return [.. Enumerable.Range(0, Description.LevelCount).Select(OfLevel)];
    }
}
