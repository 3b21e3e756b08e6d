using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>A quality layer that is opened apart from the values: another file, or other bands of the same one.</summary>
internal sealed record SiblingLayer(InputSpec Spec, LayerRule Rule)
{
    /// <summary>The layer that the user's rule names; null for a product's own rule.</summary>
    public string? UsersLayer { get; init; }
}
