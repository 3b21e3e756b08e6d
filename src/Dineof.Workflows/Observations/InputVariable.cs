using Dineof.Filling;
using Dineof.Formats.Backgrounds;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Scenes;
using Dineof.Tiling;

namespace Dineof.Workflows.Observations;

/// <summary>A <see cref="FillVariable"/> that is still on disk. The source stays its caller's to dispose.</summary>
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

    /// <summary>Set where the sea must be that of earlier results.</summary>
    public FixedSea? FixedSea { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>The <c>FILE#VARIABLE</c> of the pixels to cross-validate on.</summary>
    public string? Withheld { get; init; }

    /// <summary>What the fill departs from. It too stays its caller's to dispose.</summary>
    public BackgroundSource? Background { get; init; }

    public SeriesDescription Description => Source.Description;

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

    /// <summary>Reads the whole series.</summary>
    public FillVariable Load(IProgress<double> progress, CancellationToken cancellation)
    {
        (Source as MergedSource)?.Calibrate(cancellation);
        var read = SeriesLoader.LoadWeighed(Source, Transform, window: null, scenes: null, progress, cancellation);
        var series = WithItsSea(read.Series);
        series = FixedSea is null ? series : series.WithSea(FixedSea.InPlaceOf(series.SeaMask));
        var variable = ToFill(read with { Series = series }, Withheld is null ? null : SeriesLoader.LoadPixelSet(Withheld, Description));
        return Background is null ? variable : variable with
        {
            Background = BackgroundMaps.Complete(SeriesLoader.Load(Background, cancellation: cancellation).Scenes, series.SeaMask)
                ?? throw Refusal.Of(Background.Files[0], "at some times the background has no value at sea. Leave out its empty maps."),
        };
    }

    /// <summary>Reads one tile. Its sea is that of the whole series, as a pixel may be observed in some time windows only.</summary>
    public FillVariable Load(Tile tile, SeaMap map, CancellationToken cancellation)
    {
        var pieces = tile.Pieces(map.Columns);
        double[] days = [.. Description.Scenes.Skip(tile.Scenes.Start).Take(tile.Scenes.Length).Select(scene => scene.Day)];
        var (scenes, errors, shifts) = TilePieces.Load(Source, Transform, pieces, cancellation);
        var series = new SceneSeries(tile.Rows.Length, tile.Columns.Length, scenes, days, tile.Crop(map.Sea, map.Columns))
        {
            WrapsAround = map.WrapsAround && tile.Columns.Length == map.Columns,
        };

        // A tile that the background does not reach, such as one with only a lake, is filled without it.
        return ToFill(new(series, errors, shifts), LoadWithheld(tile, pieces)) with
        {
            Background = Background is null
                ? null
                : BackgroundMaps.Complete(TilePieces.Load(Background, transform: null, pieces, cancellation).Values, series.SeaMask),
        };
    }

    /// <summary>The observations that its fill has left out as specks.</summary>
    public SpeckValues Specks(IFilledField filled, CancellationToken cancellation) => _specks ??=
        LeavesSpecks && Source.ReadSea(PixelWindow.Whole(Description.Grid)) is null
            ? SpeckValues.Read(Source, filled, cancellation)
            : new(filled.Count);

    /// <inheritdoc cref="RegionalVariable.RowReader"/>
    public void ReadBackground(int scene, int firstRow, Span<float> into)
    {
        var background = Background ?? throw new InvalidOperationException("The variable has no background.");
        var columns = Description.Grid.Columns;
        lock (background)
        {
            background.Read(scene, new(firstRow, 0, into.Length / columns, columns), into);
        }
    }

    private static InputVariable Of(ISceneSource source, string name, Transform? transform, string? mask, InputOptions input) => new(source)
    {
        Name = name,
        Transform = transform ?? TransformChoice.For(source.Description),
        ChoseTransform = transform is null,
        MinSeen = input.MinSeen,
        LeavesSpecks = mask is null && input is { MinSeen: 0, AsDeclared: false },
    };

    private SceneSeries WithItsSea(SceneSeries series)
    {
        var mask = Source.ReadSea(PixelWindow.Whole(Description.Grid));
        _specks = new(series.Count);
        if (MinSeen == 0 && mask is not null)
        {
            return series;
        }

        var timesSeen = new int[series.SeaMask.Length];
        Array.ForEach(series.Scenes, scene => Sightings.Add(scene, timesSeen));
        series = series.WithSea(Sightings.Sea(this, timesSeen, mask));
        _specks = LeavesSpecks ? SpeckValues.Of(series, timesSeen) : _specks;
        return series;
    }

    private FillVariable ToFill(WeighedSeries read, PixelSet? withheld) => new(read.Series)
    {
        StatedErrors = read.Errors,
        Shifts = read.Shifts,
        Name = Name,
        Transform = Transform,
        Minimum = Minimum,
        Maximum = Maximum,
        Withheld = withheld,
        Assumed = (Source as MergedSource)?.Assumed,
    };

    private PixelSet? LoadWithheld(Tile tile, Tile[] pieces)
    {
        if (Withheld is null)
        {
            return null;
        }

        var always = Array.ConvertAll(pieces, piece => SeriesLoader.LoadPixelSet(Withheld, Description, Window(piece)));
        int InTile(int piece, int pixel)
        {
            var (row, column) = Math.DivRem(pixel, pieces[piece].Columns.Length);
            return (row * tile.Columns.Length) + (piece * pieces[0].Columns.Length) + column;
        }

        int[] Pixels(int scene) => [.. always.SelectMany((set, piece) => set[scene].Select(pixel => InTile(piece, pixel))).Order()];
        return new(Enumerable.Range(tile.Scenes.Start, tile.Scenes.Length).Select(Pixels));
    }
}
