using Dineof.Ensembles;
using Dineof.Formats.Model;

namespace Dineof.Formats.Writing;

/// <summary>The members of a product's main variable.</summary>
/// <param name="Product">The fill, or a run of its scenes.</param>
/// <param name="Ensembles">Make the members of the whole fill: one for each level, and null for one that has no sea.</param>
/// <param name="Count">How many to write.</param>
/// <param name="FirstScene">The place of the product's first scene in the whole fill.</param>
internal sealed record MemberProduct(FilledProduct Product, IReadOnlyList<Ensemble?> Ensembles, int Count, int FirstScene = 0)
{
    public const string Name = "members";

    public SeriesDescription Series => Product.Variables[0].Description;

    public Attributes Attributes => ProductLayer.Of(Product.Variables[0], layers: [])[0].Attributes.With(
        "comment", "Equally likely versions of the fill. They keep the observations, and differ in the gaps as its error allows.");

    public void Read(int member, int scene, int level, int firstRow, Span<float> into)
    {
        if (Ensembles[level] is { } ensemble)
        {
            ensemble.Read(member, FirstScene + scene, firstRow, into);
        }
        else
        {
            into.Fill(float.NaN);
        }
    }
}
