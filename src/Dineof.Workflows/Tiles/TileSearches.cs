using Dineof.Filling;
using Dineof.Filling.Multiscale.Search;
using Dineof.Formats.Tiles;
using Dineof.Kernels;
using Dineof.Tiling;

namespace Dineof.Workflows.Tiles;

/// <summary>
/// The searches that a plan's tiles share. A search costs several fits, and a small tile cannot make do with a sample of its sea. So
/// a few tiles spread over the job are searched first, and every tile is guided by the nearest of them. They follow from the plan
/// alone, so the order of the tiles changes nothing.
/// </summary>
internal sealed class TileSearches(TileLayout layout, IReadOnlyList<SearchedTile> searched)
{
    /// <summary>A larger tile searches a sample of its sea, at no more cost for each value than a whole fill.</summary>
    private const long MostPixels = 100_000;

    /// <summary>One tile in so many is searched, up to a limit that keeps planning short. Judgements.</summary>
    private const int TilesPerSearch = 32, MostSearches = 8;

    /// <summary>Some tiles have little sea, or are never clear. So there are so many to choose from for each search.</summary>
    private const int CandidatesPerSearch = 4;

    /// <summary>
    /// How many a plan has at most. Classic's search is the start of its fit, and pixels that the user withholds are scored in every
    /// tile. The finished tiles of an earlier format had their own searches, and so have the others.
    /// </summary>
    public static int CountOf(TilePlan plan) =>
        plan is { Count: > 1, Tiles.Version: >= 3, Job.Options: { Method: FillMethod.Multiscale, CrossValidation: CrossValidation.Clouds } }
        && plan.Job.Inputs[0].Withheld is null
        && plan.Layout.Tiles[0][0] is var tile && (long)tile.Rows.Length * tile.Columns.Length <= MostPixels
            ? Math.Min(MostSearches, (plan.Count + TilesPerSearch - 1) / TilesPerSearch)
            : 0;

    /// <summary>Those stored in the plan's folder. Where they are missing or damaged, they are made and stored.</summary>
    public static TileSearches In(string folder, TilePlan plan, IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        var searched = CountOf(plan) == 0 ? [] : SearchesFile.Read(folder, plan.Tiles.Id);
        if (searched is null)
        {
            searched = Search(plan, progress, cancellation);
            SearchesFile.Write(folder, plan.Tiles.Id, searched);
        }

        return new(plan.Layout, searched);
    }

    /// <summary>The nearest search of the same variables, if there is one.</summary>
    public SharedSearch? For(int index, IReadOnlyList<int> variables) =>
        searched.Where(one => one.Variables.SequenceEqual(variables)).MinBy(one => Apart(index, one.Tile)) is { } nearest
            ? SharedSearch.ReadGuide(nearest.Numbers, variables.Count)
            : null;

    private static List<SearchedTile> Search(TilePlan plan, IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        List<SearchedTile> searched = [];
        var wanted = CountOf(plan);
        foreach (var index in Candidates(plan.Layout, CandidatesPerSearch * wanted).TakeWhile(_ => searched.Count < wanted))
        {
            var variables = TileInput.Read(plan, index, cancellation);
            int[] usable = [.. Enumerable.Range(0, variables.Count).Where(v => TileInput.CanBeFitted(variables[v]))];
            var share = ProgressShare.OfStep(progress, searched.Count, wanted).Named("choosing the settings");
            if (usable.Length > 0
                && GapFiller.Search([.. usable.Select(v => variables[v])], plan.Job.Options, new(), share, cancellation) is { } search)
            {
                searched.Add(new(index, usable, search.WriteGuide()));
            }
        }

        return searched;
    }

    /// <summary>They are spread over space and time. Those with the most sea, which teach most, come first.</summary>
    private static IEnumerable<int> Candidates(TileLayout layout, int count) => GoldenOrder.Of(layout.Tiles.Count)
        .Take(count)
        .OrderByDescending(index => layout.Tiles[index][0].Crop(layout.Maps[0].Sea, layout.Maps[0].Columns).AsSpan().Count(true));

    /// <summary>The square of the distance, in tiles and windows.</summary>
    private double Apart(int index, int other)
    {
        static double Along(Stretch one, Stretch other) => Math.Pow((double)(one.Start - other.Start) / one.Length, 2);
        var (here, there) = (layout.Tiles[index][0], layout.Tiles[other][0]);
        return Along(here.Rows, there.Rows) + Along(here.Columns, there.Columns) + Along(here.Scenes, there.Scenes);
    }
}
