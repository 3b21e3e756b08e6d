using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// A grid's dimensions in a document, and the attributes that tie a variable to its other coordinates and its projection.
/// </summary>
internal sealed record DocumentGrid(DocumentDimension Y, DocumentDimension X, Attributes Links)
{
    /// <summary>The variable's further axis, if it has one.</summary>
    public DocumentDimension? Levels { get; init; }

    /// <summary>The dimensions of one scene.</summary>
    public DocumentDimension[] Dimensions => Levels is null ? [Y, X] : [Levels, Y, X];

    /// <summary>The attributes of a variable on this grid.</summary>
    public Attributes Locate(Attributes attributes) => attributes.With(Links);

    /// <summary>Reads the maps of a variable on this grid, given a reader for each level.</summary>
    public static RowReader<T> ByLevel<T>(IEnumerable<RowReader<T>> levels)
    {
        RowReader<T>[] readers = [.. levels];
        return (plane, row, into) => readers[plane % readers.Length](plane / readers.Length, row, into);
    }
}
