using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// Lays other scenes' real clouds on the cleanest scenes, up to a chosen cover. It looks at where the gaps are, never at values.
/// </summary>
internal sealed class VirtualClouds
{
    /// <summary>The best fitting of a few donors is taken: enough to keep most clouds whole, and few enough that seeds differ.</summary>
    private const int Candidates = 3;

    private const int MostDonors = 12;

    private readonly SceneSeries _series;
    private readonly IReadOnlyList<double> _covers;
    private readonly double? _cover;

    /// <param name="series">The observations.</param>
    /// <param name="covers">Each scene's cloud cover.</param>
    /// <param name="options">How many scenes are taken to what cover.</param>
    public VirtualClouds(SceneSeries series, IReadOnlyList<double> covers, ValidationOptions options)
    {
        _series = series;
        _covers = covers;
        _cover = options.Cover;
        var usable = Enumerable.Range(0, series.Count)
            .Where(scene => 1 - covers[scene] >= options.Fill.MinClearFraction && covers[scene] < 1)
            .ToList();
        var wanted = options.Scenes ?? Math.Min(Math.Max(3, (int)Math.Round(0.15 * usable.Count)), Math.Max(1, usable.Count / 2));
        Scenes = [.. usable.Where(scene => ToHide(scene) > 0).OrderBy(scene => covers[scene]).Take(wanted).Order()];
        if (Scenes.Count == 0)
        {
            throw new InvalidInputException(
                $"No scene is clear enough for virtual clouds: the cleanest has {covers.Min():0%} cloud. "
                + (usable.Count > 0 ? "Ask for a cover above that." : "Lower the least clear share, or choose a smaller region."));
        }

        Warning = Scenes.Count < wanted ? $"Only {Scenes.Count} scenes, not {wanted}, are clear enough to take virtual clouds." : null;
    }

    /// <summary>The scenes that get clouds, whatever the seed.</summary>
    public IReadOnlyList<int> Scenes { get; }

    public string? Warning { get; }

    /// <summary>How many of a scene's observations must go for it to reach the cover.</summary>
    public int ToHide(int scene) => (int)Math.Round(((_cover ?? ((1 + _covers[scene]) / 2)) - _covers[scene]) * _series.SeaPixels);

    public PixelSet Lay(int seed)
    {
        var random = new Random(seed);
        var hidden = new PixelSet(Enumerable.Range(0, _series.Count).Select(scene => Scenes.Contains(scene) ? Cover(scene, random) : []));
        return hidden.Count > 0
            ? hidden
            : throw new InvalidInputException("The series has no clouds that could be borrowed. Give a mask of the pixels to withhold.");
    }

    private int[] Cover(int scene, Random random)
    {
        // A scene that is nearly all cloud has little shape to lend, so it comes last.
        int[] donors = [.. Enumerable.Range(0, _series.Count).Where(other => other != scene && _covers[other] is > 0 and < 1)];
        random.Shuffle(donors);
        var clear = _series.ClearPixels(scene);
        var hidden = new List<int>();
        var wanted = ToHide(scene);
        var taken = 0;
        foreach (var candidates in donors.OrderBy(other => _covers[other] > 0.95).Chunk(Math.Clamp(donors.Length / 4, 1, Candidates)))
        {
            var (donor, cloud) = candidates
                .Select(other => (Donor: other, Cloud: Array.FindAll(clear, pixel => !_series.IsClear(other, pixel))))
                .MinBy(offer => Math.Abs(wanted - hidden.Count - offer.Cloud.Length));
            hidden.AddRange(Core(cloud, donor, wanted - hidden.Count));
            clear = Array.FindAll(clear, pixel => _series.IsClear(donor, pixel));
            taken += cloud.Length > 0 ? 1 : 0;
            if (hidden.Count >= wanted || taken == MostDonors)
            {
                break;
            }
        }

        hidden.Sort();
        return [.. hidden];
    }

    /// <summary>Shrinks a cloud that is too large from its edges, so that it stays a cloud.</summary>
    private IEnumerable<int> Core(int[] cloud, int donor, int most)
    {
        if (cloud.Length <= most)
        {
            return cloud;
        }

        var depths = CloudDepth.Map(_series, donor);
        var deepestFirst = cloud.OrderByDescending(pixel => depths[pixel]).ThenBy(pixel => pixel % _series.MapPixels).ToList();

        // The cut must not leave a place clear at only some of its levels, which would give it away at the others.
        var last = deepestFirst[Math.Max(0, most - 1)] % _series.MapPixels;
        return deepestFirst.TakeWhile((pixel, rank) => rank < most || (most > 0 && pixel % _series.MapPixels == last));
    }
}
