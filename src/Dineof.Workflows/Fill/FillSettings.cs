using System.Text.Json.Nodes;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows.Fill;

/// <summary>The options of a fill, and of a plan of tiles.</summary>
internal static class FillSettings
{
    public static readonly OptionRow SavedModes = Row(
        "use-modes", OptionalText("FILE"), OptionScope.Fit | OptionScope.OnlyGrids,
        "Fills the scenes, even a single one, by optimal interpolation on the modes.nc of an earlier fill, with no new fit.",
        (FillJob job) => job.SavedModes, (job, value) => job with { SavedModes = value });

    public static readonly OptionTable<FillJob> Table = TableOf([.. PlanSettings.All, SavedModes, .. InputSettings.OfTables]);

    public static readonly OptionTable<FillJob> OfPlan = TableOf(PlanSettings.All);

    /// <summary>The settings of which the identity of a recipe's tiles is made.</summary>
    public static JsonObject Record(FillRecipe recipe) =>
        OfPlan.Record(new(recipe.Input, new(Folder: "")) { Fill = recipe.Fill, Product = recipe.Product, Tiles = recipe.Tiles });

    private static OptionTable<FillJob> TableOf(IReadOnlyList<OptionRow> rows) => new OptionTable<FillJob>(
        new(new(), new(Folder: "")), rows)
        .WithPart(job => job.Input, (job, part) => job with { Input = part })
        .WithPart(job => job.Output, (job, part) => job with { Output = part })
        .WithPart(job => job.Product, (job, part) => job with { Product = part })
        .WithPart(job => job.Fill, (job, part) => job with { Fill = part })
        .WithPart(job => job.Tiles, (job, part) => job with { Tiles = part });
}
