namespace Dineof;

/// <summary>
/// An option as a <see cref="Remark"/> mentions it. It is a ref struct so that it cannot be put into a plain string, where the caller
/// could no longer spell it.
/// </summary>
/// <param name="property">The public property that sets it, after its type: <c>TileOptions.Size</c>.</param>
internal readonly ref struct OptionName(string property)
{
    public string Property => property;
}
