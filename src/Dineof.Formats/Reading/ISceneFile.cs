using Dineof.Formats.Model;
using Dineof.Formats.Times;

namespace Dineof.Formats.Reading;

/// <summary>One variable of one open file, seen as scenes. This is all that a format has to provide.</summary>
internal interface ISceneFile : IDisposable
{
    (int Scenes, int Rows, int Columns) Shape { get; }

    SceneFileHeader ReadHeader();

    /// <summary>Reads part of a scene, row by row: decoded, and NaN where missing.</summary>
    void Read(int index, PixelWindow window, Span<float> into);

    /// <summary>Applies the product's rules to values from <see cref="Read"/>.</summary>
    void Screen(int index, PixelWindow window, Span<float> values)
    {
    }

    /// <summary>Reads the mask that the header announces, as 1 for sea and 0 for land.</summary>
    void ReadSea(PixelWindow window, Span<float> into) => into.Fill(1);
}

/// <summary>What one file says about itself.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Variable">The variable that is read.</param>
/// <param name="Grid">Its grid.</param>
/// <param name="Scenes">The number of scenes.</param>
internal sealed record SceneFileHeader(SourceFormat Format, string Variable, Grid Grid, int Scenes)
{
    public Attributes Attributes { get; init; } = Attributes.Empty;

    public Attributes GlobalAttributes { get; init; } = Attributes.Empty;

    /// <summary>The name of the dimension along which its scenes lie.</summary>
    public string TimeName { get; init; } = "time";

    public FileTimes? Times { get; init; }

    public OwnMask? Mask { get; init; }

    /// <summary>True where <see cref="ISceneFile.Screen"/> changes anything.</summary>
    public bool IsScreened { get; init; }

    public BlockShape Blocks { get; init; } = new(1, 1);

    public IReadOnlyList<string> Decoding { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A land mask that comes with the data.</summary>
/// <param name="Name">Its variable.</param>
/// <param name="IsDeclared">False where only its name suggests what it means.</param>
internal sealed record OwnMask(string Name, bool IsDeclared);

/// <summary>How many scenes and rows are stored together, and so are decoded together.</summary>
internal readonly record struct BlockShape(int Scenes, int Rows);
