using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// A grid's dimensions in a document, and the attributes that tie a variable to its other coordinates and its projection.
/// </summary>
internal sealed record DocumentGrid(DocumentDimension Y, DocumentDimension X, Attributes Links)
{
    /// <summary>The attributes of a variable on this grid.</summary>
    public Attributes Locate(Attributes attributes) => attributes.With(Links);
}
