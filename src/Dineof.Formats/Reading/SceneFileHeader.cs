using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Times;

namespace Dineof.Formats.Reading;

/// <summary>What one file says about itself.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Variable">The variable that is read.</param>
/// <param name="Grid">Its grid.</param>
/// <param name="Scenes">The number of scenes.</param>
internal sealed record SceneFileHeader(SourceFormat Format, string Variable, Grid Grid, int Scenes)
{
    /// <summary>What a variable is called where its file gives it no name.</summary>
    public const string Unnamed = "value";

    public bool IsUnnamed => IsGeneric(Variable);

    public Attributes Attributes { get; init; } = Attributes.Empty;

    public Attributes GlobalAttributes { get; init; } = Attributes.Empty;

    /// <summary>The name of the dimension along which its scenes lie.</summary>
    public string TimeName { get; init; } = "time";

    /// <summary>True where nothing says that it is a time, so that its steps may as well be levels.</summary>
    public bool IsTimeGuessed { get; init; }

    public FileTimes? Times { get; init; }

    public IReadOnlyList<ScalarCoordinate> ScalarCoordinates { get; init; } = [];

    public OwnMask? Mask { get; init; }

    /// <summary>True where <see cref="ISceneFile.Screen"/> changes anything.</summary>
    public bool IsScreened { get; init; }

    /// <summary>True where a layer of the file grades its pixels.</summary>
    public bool IsGraded { get; init; }

    public bool HasBias { get; init; }

    /// <summary>True where the variable has a further axis, even if one level of it was chosen.</summary>
    public bool HasLevels { get; init; }

    /// <summary>That axis, where all of it is read.</summary>
    public LevelAxis? Levels { get; init; }

    /// <summary>What <see cref="ISceneFile.ReadLayer"/> gives.</summary>
    public PixelLayers Layers { get; init; }

    /// <summary>The layers of the user's rules that <see cref="ISceneFile.Screen"/> applies.</summary>
    public IReadOnlyList<string> AppliedLayers { get; init; } = [];

    /// <summary>For each of its products, the quality layers that its reader leaves to be found elsewhere.</summary>
    public IReadOnlyList<GradedLayer[]> WantedLayers { get; init; } = [];

    /// <summary>The other files that its reader has opened with it.</summary>
    public IReadOnlyList<string> SharedFiles { get; init; } = [];

    /// <summary>The names of a GeoTIFF's other bands, or of the variables that lie on other grids.</summary>
    public IReadOnlyList<string> OtherLayers { get; init; } = [];

    public BlockShape Blocks { get; init; } = new(1, 1);

    public IReadOnlyList<Remark> Decoding { get; init; } = [];

    public IReadOnlyList<Remark> Warnings { get; init; } = [];

    /// <summary>What only the user can settle. Each is the cause for a refusal.</summary>
    public IReadOnlyList<Remark> Doubts { get; init; } = [];

    /// <summary>Converters give every layer's variable the same name, so that only the files' names tell them apart.</summary>
    public static bool IsGeneric(string variable) =>
        variable is Unnamed or "Band1" or "band_data" or "layer" or "__xarray_dataarray_variable__";
}
